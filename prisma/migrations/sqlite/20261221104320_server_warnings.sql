-- AlterTable
ALTER TABLE "Server" ADD COLUMN "tablesReadAt" DATETIME;
ALTER TABLE "Server" ADD COLUMN "warnings" TEXT;
