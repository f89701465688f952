-- DropIndex
DROP INDEX "HistoryItem_roleName_entryId_idx";

-- DropIndex
DROP INDEX "HistoryItem_path_entryId_idx";

-- CreateTable
CREATE TABLE "HistoryTopic" (
    "topic" TEXT NOT NULL,
    "entryId" INTEGER NOT NULL,

    CONSTRAINT "HistoryTopic_pkey" PRIMARY KEY ("topic","entryId")
);

-- CreateTable
CREATE TABLE "Review" (
    "id" SERIAL NOT NULL,
    "roleId" INTEGER NOT NULL,
    "roleName" TEXT NOT NULL,
    "openRoleId" INTEGER,
    "onlyUserId" INTEGER,
    "startedAt" TIMESTAMP(3) NOT NULL,
    "startedBy" TEXT,
    "startEntryId" INTEGER NOT NULL,
    "dueAt" TIMESTAMP(3) NOT NULL,
    "removesUndecided" BOOLEAN NOT NULL,
    "closedAt" TIMESTAMP(3),
    "closedBy" TEXT,
    "ending" TEXT,
    "tally" TEXT,
    "snapshot" TEXT,

    CONSTRAINT "Review_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "ReviewDecision" (
    "reviewId" INTEGER NOT NULL,
    "userId" INTEGER NOT NULL,
    "addedAt" TIMESTAMP(3) NOT NULL,
    "choice" TEXT NOT NULL,
    "note" TEXT NOT NULL,
    "decidedBy" TEXT NOT NULL,
    "decidedAt" TIMESTAMP(3) NOT NULL,

    CONSTRAINT "ReviewDecision_pkey" PRIMARY KEY ("reviewId","userId")
);

-- CreateTable
CREATE TABLE "ReviewLine" (
    "reviewId" INTEGER NOT NULL,
    "position" INTEGER NOT NULL,
    "userName" TEXT NOT NULL,
    "outcome" TEXT NOT NULL,
    "addedAt" TIMESTAMP(3),
    "addedBy" TEXT,
    "until" TIMESTAMP(3),
    "lost" INTEGER,
    "note" TEXT NOT NULL,
    "decidedBy" TEXT,
    "decidedAt" TIMESTAMP(3),

    CONSTRAINT "ReviewLine_pkey" PRIMARY KEY ("reviewId","position")
);

-- CreateTable
CREATE TABLE "ReviewSchedule" (
    "roleId" INTEGER NOT NULL,
    "roleName" TEXT NOT NULL,
    "everyMonths" INTEGER NOT NULL,
    "firstStartAt" TIMESTAMP(3) NOT NULL,
    "firstDueAt" TIMESTAMP(3) NOT NULL,
    "nextAt" TIMESTAMP(3) NOT NULL,
    "removesUndecided" BOOLEAN NOT NULL,

    CONSTRAINT "ReviewSchedule_pkey" PRIMARY KEY ("roleId")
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

-- AddForeignKey
ALTER TABLE "ReviewDecision" ADD CONSTRAINT "ReviewDecision_reviewId_fkey" FOREIGN KEY ("reviewId") REFERENCES "Review"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "ReviewLine" ADD CONSTRAINT "ReviewLine_reviewId_fkey" FOREIGN KEY ("reviewId") REFERENCES "Review"("id") ON DELETE CASCADE ON UPDATE CASCADE;
