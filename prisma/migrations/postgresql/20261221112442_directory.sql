-- CreateTable
CREATE TABLE "DirectorySync" (
    "id" INTEGER NOT NULL,
    "number" INTEGER NOT NULL,
    "startedFor" TEXT,
    "succeededAt" TIMESTAMP(3),
    "lastRun" TEXT,

    CONSTRAINT "DirectorySync_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "DirectoryGroup" (
    "roleId" INTEGER NOT NULL,
    "people" TEXT NOT NULL,

    CONSTRAINT "DirectoryGroup_pkey" PRIMARY KEY ("roleId")
);
