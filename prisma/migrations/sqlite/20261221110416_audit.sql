-- AlterTable
ALTER TABLE "HistoryEntry" ADD COLUMN "hash" TEXT;

-- CreateTable
CREATE TABLE "HistoryHead" (
    "id" INTEGER NOT NULL PRIMARY KEY AUTOINCREMENT,
    "entryId" INTEGER NOT NULL,
    "hash" TEXT NOT NULL
);

-- CreateTable
CREATE TABLE "Span" (
    "holderId" INTEGER NOT NULL,
    "node" INTEGER NOT NULL,
    "target" TEXT NOT NULL,
    "kind" TEXT NOT NULL,
    "name" TEXT NOT NULL,
    "value" TEXT NOT NULL,
    "fromId" INTEGER NOT NULL,
    "toId" INTEGER NOT NULL,

    PRIMARY KEY ("holderId", "node", "target", "kind", "name")
);

-- CreateTable
CREATE TABLE "Verification" (
    "id" INTEGER NOT NULL PRIMARY KEY AUTOINCREMENT,
    "at" DATETIME NOT NULL,
    "result" TEXT NOT NULL
);

-- CreateTable
CREATE TABLE "Separation" (
    "name" TEXT NOT NULL PRIMARY KEY,
    "sides" TEXT NOT NULL
);

-- CreateIndex
CREATE INDEX "Span_target_node_fromId_idx" ON "Span"("target", "node", "fromId");

-- CreateIndex
CREATE INDEX "HistoryEntry_event_outcome_id_idx" ON "HistoryEntry"("event", "outcome", "id");

-- CreateIndex
CREATE INDEX "HistoryEntry_event_outcome_at_id_idx" ON "HistoryEntry"("event", "outcome", "at", "id");
