-- AlterTable
ALTER TABLE "HistoryEntry" ADD COLUMN     "hash" TEXT;

-- CreateTable
CREATE TABLE "HistoryHead" (
    "id" INTEGER NOT NULL,
    "entryId" INTEGER NOT NULL,
    "hash" TEXT NOT NULL,

    CONSTRAINT "HistoryHead_pkey" PRIMARY KEY ("id")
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

    CONSTRAINT "Span_pkey" PRIMARY KEY ("holderId","node","target","kind","name")
);

-- CreateTable
CREATE TABLE "Verification" (
    "id" INTEGER NOT NULL,
    "at" TIMESTAMP(3) NOT NULL,
    "result" TEXT NOT NULL,

    CONSTRAINT "Verification_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "Separation" (
    "name" TEXT NOT NULL,
    "sides" TEXT NOT NULL,

    CONSTRAINT "Separation_pkey" PRIMARY KEY ("name")
);

-- CreateIndex
CREATE INDEX "Span_target_node_fromId_idx" ON "Span"("target", "node", "fromId");

-- CreateIndex
CREATE INDEX "HistoryEntry_event_outcome_id_idx" ON "HistoryEntry"("event", "outcome", "id");

-- CreateIndex
CREATE INDEX "HistoryEntry_event_outcome_at_id_idx" ON "HistoryEntry"("event", "outcome", "at", "id");
