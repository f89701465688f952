-- AlterTable
ALTER TABLE "Server" ADD COLUMN     "tablesReadAt" TIMESTAMP(3),
ADD COLUMN     "warnings" TEXT;
