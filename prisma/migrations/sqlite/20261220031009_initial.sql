-- CreateTable
CREATE TABLE "HistoryEntry" (
    "id" INTEGER NOT NULL PRIMARY KEY AUTOINCREMENT,
    "at" DATETIME NOT NULL,
    "event" TEXT NOT NULL,
    "origin" TEXT NOT NULL,
    "outcome" TEXT NOT NULL,
    "actorId" INTEGER,
    "actorName" TEXT,
    "address" TEXT,
    "revision" INTEGER,
    "detail" TEXT,
    "itemCount" INTEGER NOT NULL
);

-- CreateTable
CREATE TABLE "HistoryItem" (
    "entryId" INTEGER NOT NULL,
    "position" INTEGER NOT NULL,
    "op" TEXT NOT NULL,
    "kind" TEXT NOT NULL,
    "userId" INTEGER,
    "userName" TEXT,
    "roleId" INTEGER,
    "roleName" TEXT,
    "privilege" TEXT,
    "path" TEXT,
    "grantOption" BOOLEAN,
    "until" DATETIME,
    "newName" TEXT,

    PRIMARY KEY ("entryId", "position"),
    CONSTRAINT "HistoryItem_entryId_fkey" FOREIGN KEY ("entryId") REFERENCES "HistoryEntry" ("id") ON DELETE CASCADE ON UPDATE CASCADE
);

-- CreateTable
CREATE TABLE "HistoryTopic" (
    "topic" TEXT NOT NULL,
    "entryId" INTEGER NOT NULL,

    PRIMARY KEY ("topic", "entryId")
);

-- CreateTable
CREATE TABLE "PasswordLink" (
    "userId" INTEGER NOT NULL PRIMARY KEY AUTOINCREMENT,
    "tokenHash" TEXT NOT NULL,
    "issuerId" INTEGER NOT NULL,
    "expiresAt" DATETIME NOT NULL,
    CONSTRAINT "PasswordLink_userId_fkey" FOREIGN KEY ("userId") REFERENCES "User" ("id") ON DELETE CASCADE ON UPDATE CASCADE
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

-- CreateTable
CREATE TABLE "Installation" (
    "id" INTEGER NOT NULL PRIMARY KEY AUTOINCREMENT,
    "epoch" TEXT NOT NULL,
    "revision" INTEGER NOT NULL,
    "nextId" INTEGER NOT NULL,
    "catalogVersion" INTEGER NOT NULL
);

-- CreateTable
CREATE TABLE "User" (
    "id" INTEGER NOT NULL PRIMARY KEY AUTOINCREMENT,
    "name" TEXT NOT NULL
);

-- CreateTable
CREATE TABLE "Role" (
    "id" INTEGER NOT NULL PRIMARY KEY AUTOINCREMENT,
    "name" TEXT NOT NULL,
    "ownersMayAdd" BOOLEAN NOT NULL DEFAULT false
);

-- CreateTable
CREATE TABLE "Membership" (
    "userId" INTEGER NOT NULL,
    "roleId" INTEGER NOT NULL,
    "until" DATETIME,
    "addedAt" DATETIME NOT NULL,
    "addedBy" TEXT,

    PRIMARY KEY ("userId", "roleId"),
    CONSTRAINT "Membership_userId_fkey" FOREIGN KEY ("userId") REFERENCES "User" ("id") ON DELETE CASCADE ON UPDATE CASCADE,
    CONSTRAINT "Membership_roleId_fkey" FOREIGN KEY ("roleId") REFERENCES "Role" ("id") ON DELETE CASCADE ON UPDATE CASCADE
);

-- CreateTable
CREATE TABLE "FormerMembership" (
    "userId" INTEGER NOT NULL,
    "roleId" INTEGER NOT NULL,
    "until" DATETIME NOT NULL,

    PRIMARY KEY ("userId", "roleId"),
    CONSTRAINT "FormerMembership_userId_fkey" FOREIGN KEY ("userId") REFERENCES "User" ("id") ON DELETE CASCADE ON UPDATE CASCADE,
    CONSTRAINT "FormerMembership_roleId_fkey" FOREIGN KEY ("roleId") REFERENCES "Role" ("id") ON DELETE CASCADE ON UPDATE CASCADE
);

-- CreateTable
CREATE TABLE "Owner" (
    "userId" INTEGER NOT NULL,
    "roleId" INTEGER NOT NULL,

    PRIMARY KEY ("userId", "roleId"),
    CONSTRAINT "Owner_userId_fkey" FOREIGN KEY ("userId") REFERENCES "User" ("id") ON DELETE CASCADE ON UPDATE CASCADE,
    CONSTRAINT "Owner_roleId_fkey" FOREIGN KEY ("roleId") REFERENCES "Role" ("id") ON DELETE CASCADE ON UPDATE CASCADE
);

-- CreateTable
CREATE TABLE "Grant" (
    "holderId" INTEGER NOT NULL,
    "privilege" TEXT NOT NULL,
    "path" TEXT NOT NULL,
    "grantOption" BOOLEAN NOT NULL,
    "userId" INTEGER,
    "roleId" INTEGER,

    PRIMARY KEY ("holderId", "privilege", "path"),
    CONSTRAINT "Grant_userId_fkey" FOREIGN KEY ("userId") REFERENCES "User" ("id") ON DELETE CASCADE ON UPDATE CASCADE,
    CONSTRAINT "Grant_roleId_fkey" FOREIGN KEY ("roleId") REFERENCES "Role" ("id") ON DELETE CASCADE ON UPDATE CASCADE
);

-- CreateTable
CREATE TABLE "CatalogPart" (
    "id" INTEGER NOT NULL PRIMARY KEY AUTOINCREMENT,
    "contents" TEXT NOT NULL
);

-- CreateTable
CREATE TABLE "Job" (
    "name" TEXT NOT NULL PRIMARY KEY,
    "dueAt" DATETIME NOT NULL
);

-- CreateTable
CREATE TABLE "Server" (
    "id" INTEGER NOT NULL PRIMARY KEY AUTOINCREMENT,
    "url" TEXT NOT NULL,
    "clusterId" TEXT,
    "version" TEXT NOT NULL,
    "dialect" TEXT NOT NULL,
    "defaultPassword" BOOLEAN NOT NULL,
    "comparedAt" DATETIME,
    "problem" TEXT,
    "progressAt" DATETIME,
    "progressDone" INTEGER NOT NULL DEFAULT 0,
    "progressTotal" INTEGER NOT NULL DEFAULT 0
);

-- CreateTable
CREATE TABLE "ServerTurn" (
    "id" INTEGER NOT NULL PRIMARY KEY AUTOINCREMENT,
    "number" INTEGER NOT NULL,
    "heldUntil" DATETIME
);

-- CreateTable
CREATE TABLE "ServerIntent" (
    "id" INTEGER NOT NULL PRIMARY KEY AUTOINCREMENT,
    "contents" TEXT NOT NULL
);

-- CreateTable
CREATE TABLE "ServerUser" (
    "name" TEXT NOT NULL PRIMARY KEY,
    "serverId" INTEGER NOT NULL
);

-- CreateTable
CREATE TABLE "Password" (
    "userId" INTEGER NOT NULL PRIMARY KEY AUTOINCREMENT,
    "hash" TEXT NOT NULL,
    "isDefault" BOOLEAN NOT NULL,
    CONSTRAINT "Password_userId_fkey" FOREIGN KEY ("userId") REFERENCES "User" ("id") ON DELETE CASCADE ON UPDATE CASCADE
);

-- CreateTable
CREATE TABLE "Session" (
    "id" TEXT NOT NULL PRIMARY KEY,
    "tokenHash" TEXT NOT NULL,
    "userId" INTEGER NOT NULL,
    "service" TEXT,
    "createdAt" DATETIME NOT NULL,
    "lastSeenAt" DATETIME NOT NULL,
    "address" TEXT,
    "agent" TEXT,
    CONSTRAINT "Session_userId_fkey" FOREIGN KEY ("userId") REFERENCES "User" ("id") ON DELETE CASCADE ON UPDATE CASCADE
);

-- CreateTable
CREATE TABLE "SignInFailure" (
    "nameHash" TEXT NOT NULL,
    "address" TEXT NOT NULL,
    "count" INTEGER NOT NULL,
    "lastAt" DATETIME NOT NULL,

    PRIMARY KEY ("nameHash", "address")
);

-- CreateIndex
CREATE UNIQUE INDEX "HistoryEntry_revision_key" ON "HistoryEntry"("revision");

-- CreateIndex
CREATE INDEX "HistoryEntry_actorId_id_idx" ON "HistoryEntry"("actorId", "id");

-- CreateIndex
CREATE INDEX "HistoryEntry_actorName_id_idx" ON "HistoryEntry"("actorName", "id");

-- CreateIndex
CREATE INDEX "HistoryEntry_at_idx" ON "HistoryEntry"("at");

-- CreateIndex
CREATE INDEX "HistoryItem_userId_entryId_idx" ON "HistoryItem"("userId", "entryId");

-- CreateIndex
CREATE INDEX "HistoryItem_userName_entryId_idx" ON "HistoryItem"("userName", "entryId");

-- CreateIndex
CREATE INDEX "HistoryItem_roleName_entryId_kind_idx" ON "HistoryItem"("roleName", "entryId", "kind");

-- CreateIndex
CREATE UNIQUE INDEX "PasswordLink_tokenHash_key" ON "PasswordLink"("tokenHash");

-- CreateIndex
CREATE UNIQUE INDEX "Review_openRoleId_key" ON "Review"("openRoleId");

-- CreateIndex
CREATE INDEX "Review_roleId_idx" ON "Review"("roleId");

-- CreateIndex
CREATE INDEX "Review_closedAt_idx" ON "Review"("closedAt");

-- CreateIndex
CREATE UNIQUE INDEX "User_name_key" ON "User"("name");

-- CreateIndex
CREATE UNIQUE INDEX "Role_name_key" ON "Role"("name");

-- CreateIndex
CREATE INDEX "Membership_roleId_idx" ON "Membership"("roleId");

-- CreateIndex
CREATE INDEX "FormerMembership_roleId_idx" ON "FormerMembership"("roleId");

-- CreateIndex
CREATE INDEX "Owner_roleId_idx" ON "Owner"("roleId");

-- CreateIndex
CREATE INDEX "Grant_userId_idx" ON "Grant"("userId");

-- CreateIndex
CREATE INDEX "Grant_roleId_idx" ON "Grant"("roleId");

-- CreateIndex
CREATE UNIQUE INDEX "Session_tokenHash_key" ON "Session"("tokenHash");

-- CreateIndex
CREATE INDEX "Session_userId_idx" ON "Session"("userId");
