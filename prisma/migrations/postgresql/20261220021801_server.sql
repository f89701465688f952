-- CreateTable
CREATE TABLE "Server" (
    "id" INTEGER NOT NULL,
    "url" TEXT NOT NULL,
    "clusterId" TEXT,
    "version" TEXT NOT NULL,
    "dialect" TEXT NOT NULL,
    "defaultPassword" BOOLEAN NOT NULL,
    "comparedAt" TIMESTAMP(3),
    "problem" TEXT,
    "progressAt" TIMESTAMP(3),
    "progressDone" INTEGER NOT NULL DEFAULT 0,
    "progressTotal" INTEGER NOT NULL DEFAULT 0,

    CONSTRAINT "Server_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "ServerTurn" (
    "id" INTEGER NOT NULL,
    "number" INTEGER NOT NULL,
    "heldUntil" TIMESTAMP(3),

    CONSTRAINT "ServerTurn_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "ServerIntent" (
    "id" INTEGER NOT NULL,
    "contents" TEXT NOT NULL,

    CONSTRAINT "ServerIntent_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "ServerUser" (
    "name" TEXT NOT NULL,
    "serverId" INTEGER NOT NULL,

    CONSTRAINT "ServerUser_pkey" PRIMARY KEY ("name")
);
