-- AlterTable
ALTER TABLE "HistoryEntry" ADD COLUMN     "stamp" TEXT;

-- AlterTable
ALTER TABLE "Installation" ADD COLUMN     "stamp" TEXT;
