-- DropIndex
DROP INDEX "HistoryItem_roleName_entryId_idx";

-- DropIndex
DROP INDEX "HistoryItem_path_entryId_idx";

-- CreateTable
CREATE TABLE "HistoryTopic" (
    "topic" TEXT NOT NULL,
    "entryId" INTEGER NOT NULL,

    PRIMARY KEY ("topic", "entryId")
);

-- CreateTable
CREATE TABLE "Review" (
    "id" INTEGER NOT NULL PRIMARY KEY AUTOINCREMENT,
    "roleId" INTEGER NOT NULL,
    "roleName" TEXT NOT NULL,
    "openRoleId" INTEGER,
    "onlyUserId" INTEGER,
    "startedAt" DATETIME NOT NULL,
    "startedBy" TEXT,
    "startEntryId" INTEGER NOT NULL,
    "dueAt" DATETIME NOT NULL,
    "removesUndecided" BOOLEAN NOT NULL,
    "closedAt" DATETIME,
    "closedBy" TEXT,
    "ending" TEXT,
    "tally" TEXT,
    "snapshot" TEXT
);

-- CreateTable
CREATE TABLE "ReviewDecision" (
    "reviewId" INTEGER NOT NULL,
    "userId" INTEGER NOT NULL,
    "addedAt" DATETIME NOT NULL,
    "choice" TEXT NOT NULL,
    "note" TEXT NOT NULL,
    "decidedBy" TEXT NOT NULL,
    "decidedAt" DATETIME NOT NULL,

    PRIMARY KEY ("reviewId", "userId"),
    CONSTRAINT "ReviewDecision_reviewId_fkey" FOREIGN KEY ("reviewId") REFERENCES "Review" ("id") ON DELETE CASCADE ON UPDATE CASCADE
);

-- CreateTable
CREATE TABLE "ReviewLine" (
    "reviewId" INTEGER NOT NULL,
    "position" INTEGER NOT NULL,
    "userName" TEXT NOT NULL,
    "outcome" TEXT NOT NULL,
    "addedAt" DATETIME,
    "addedBy" TEXT,
    "until" DATETIME,
    "lost" INTEGER,
    "note" TEXT NOT NULL,
    "decidedBy" TEXT,
    "decidedAt" DATETIME,

    PRIMARY KEY ("reviewId", "position"),
    CONSTRAINT "ReviewLine_reviewId_fkey" FOREIGN KEY ("reviewId") REFERENCES "Review" ("id") ON DELETE CASCADE ON UPDATE CASCADE
);

-- CreateTable
CREATE TABLE "ReviewSchedule" (
    "roleId" INTEGER NOT NULL PRIMARY KEY AUTOINCREMENT,
    "roleName" TEXT NOT NULL,
    "everyMonths" INTEGER NOT NULL,
    "firstStartAt" DATETIME NOT NULL,
    "firstDueAt" DATETIME NOT NULL,
    "nextAt" DATETIME NOT NULL,
    "removesUndecided" BOOLEAN NOT NULL
);

-- CreateIndex
CREATE UNIQUE INDEX "Review_openRoleId_key" ON "Review"("openRoleId");

-- CreateIndex
CREATE INDEX "Review_roleId_idx" ON "Review"("roleId");

-- CreateIndex
CREATE INDEX "Review_closedAt_idx" ON "Review"("closedAt");

-- CreateIndex
CREATE INDEX "HistoryEntry_actorId_id_idx" ON "HistoryEntry"("actorId", "id");

-- CreateIndex
CREATE INDEX "HistoryItem_roleName_entryId_kind_idx" ON "HistoryItem"("roleName", "entryId", "kind");
