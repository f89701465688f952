-- AlterTable
ALTER TABLE "HistoryItem" ADD COLUMN "attribute" TEXT;
ALTER TABLE "HistoryItem" ADD COLUMN "value" TEXT;

-- CreateTable
CREATE TABLE "Notification" (
    "id" TEXT NOT NULL PRIMARY KEY,
    "channel" TEXT NOT NULL,
    "userId" INTEGER,
    "type" TEXT NOT NULL,
    "contents" TEXT NOT NULL,
    "createdAt" DATETIME NOT NULL,
    "dueAt" DATETIME,
    "attempts" INTEGER NOT NULL,
    "problem" TEXT
);

-- CreateTable
CREATE TABLE "Reminder" (
    "key" TEXT NOT NULL PRIMARY KEY,
    "forgetAt" DATETIME NOT NULL
);

-- CreateTable
CREATE TABLE "Language" (
    "userId" INTEGER NOT NULL PRIMARY KEY AUTOINCREMENT,
    "locale" TEXT NOT NULL
);

-- CreateTable
CREATE TABLE "AccessRequest" (
    "id" INTEGER NOT NULL PRIMARY KEY AUTOINCREMENT,
    "userId" INTEGER NOT NULL,
    "userName" TEXT NOT NULL,
    "roleId" INTEGER NOT NULL,
    "roleName" TEXT NOT NULL,
    "reason" TEXT NOT NULL,
    "days" INTEGER NOT NULL,
    "madeAt" DATETIME NOT NULL,
    "state" TEXT NOT NULL,
    "closedAt" DATETIME,
    "closedBy" TEXT,
    "note" TEXT NOT NULL,
    "until" DATETIME
);

-- CreateTable
CREATE TABLE "Attribute" (
    "holderId" INTEGER NOT NULL,
    "name" TEXT NOT NULL,
    "value" TEXT NOT NULL,
    "userId" INTEGER,
    "roleId" INTEGER,

    PRIMARY KEY ("holderId", "name"),
    CONSTRAINT "Attribute_userId_fkey" FOREIGN KEY ("userId") REFERENCES "User" ("id") ON DELETE CASCADE ON UPDATE CASCADE,
    CONSTRAINT "Attribute_roleId_fkey" FOREIGN KEY ("roleId") REFERENCES "Role" ("id") ON DELETE CASCADE ON UPDATE CASCADE
);

-- CreateIndex
CREATE INDEX "Notification_channel_dueAt_idx" ON "Notification"("channel", "dueAt");

-- CreateIndex
CREATE INDEX "Notification_userId_idx" ON "Notification"("userId");

-- CreateIndex
CREATE INDEX "AccessRequest_state_roleId_idx" ON "AccessRequest"("state", "roleId");

-- CreateIndex
CREATE INDEX "AccessRequest_userId_idx" ON "AccessRequest"("userId");

-- CreateIndex
CREATE INDEX "AccessRequest_roleId_idx" ON "AccessRequest"("roleId");

-- CreateIndex
CREATE INDEX "Attribute_userId_idx" ON "Attribute"("userId");

-- CreateIndex
CREATE INDEX "Attribute_roleId_idx" ON "Attribute"("roleId");
