-- CreateTable
CREATE TABLE "Server" (
    "id" INTEGER NOT NULL PRIMARY KEY AUTOINCREMENT,
    "url" TEXT NOT NULL,
    "clusterId" TEXT,
    "version" TEXT NOT NULL,
    "dialect" TEXT NOT NULL,
    "defaultPassword" BOOLEAN NOT NULL,
    "comparedAt" DATETIME,
    "problem" TEXT,
    "progressAt" DATETIME,
    "progressDone" INTEGER NOT NULL DEFAULT 0,
    "progressTotal" INTEGER NOT NULL DEFAULT 0
);

-- CreateTable
CREATE TABLE "ServerTurn" (
    "id" INTEGER NOT NULL PRIMARY KEY AUTOINCREMENT,
    "number" INTEGER NOT NULL,
    "heldUntil" DATETIME
);

-- CreateTable
CREATE TABLE "ServerIntent" (
    "id" INTEGER NOT NULL PRIMARY KEY AUTOINCREMENT,
    "contents" TEXT NOT NULL
);

-- CreateTable
CREATE TABLE "ServerUser" (
    "name" TEXT NOT NULL PRIMARY KEY,
    "serverId" INTEGER NOT NULL
);
