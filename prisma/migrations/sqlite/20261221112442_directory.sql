-- CreateTable
CREATE TABLE "DirectorySync" (
    "id" INTEGER NOT NULL PRIMARY KEY AUTOINCREMENT,
    "number" INTEGER NOT NULL,
    "startedFor" TEXT,
    "succeededAt" DATETIME,
    "lastRun" TEXT
);

-- CreateTable
CREATE TABLE "DirectoryGroup" (
    "roleId" INTEGER NOT NULL PRIMARY KEY AUTOINCREMENT,
    "people" TEXT NOT NULL
);
