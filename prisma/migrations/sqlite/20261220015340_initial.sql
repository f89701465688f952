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
CREATE TABLE "PasswordLink" (
    "userId" INTEGER NOT NULL PRIMARY KEY AUTOINCREMENT,
    "tokenHash" TEXT NOT NULL,
    "issuerId" INTEGER NOT NULL,
    "expiresAt" DATETIME NOT NULL,
    CONSTRAINT "PasswordLink_userId_fkey" FOREIGN KEY ("userId") REFERENCES "User" ("id") ON DELETE CASCADE ON UPDATE CASCADE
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
CREATE INDEX "HistoryEntry_actorName_id_idx" ON "HistoryEntry"("actorName", "id");

-- CreateIndex
CREATE INDEX "HistoryEntry_at_idx" ON "HistoryEntry"("at");

-- CreateIndex
CREATE INDEX "HistoryItem_userId_entryId_idx" ON "HistoryItem"("userId", "entryId");

-- CreateIndex
CREATE INDEX "HistoryItem_userName_entryId_idx" ON "HistoryItem"("userName", "entryId");

-- CreateIndex
CREATE INDEX "HistoryItem_roleName_entryId_idx" ON "HistoryItem"("roleName", "entryId");

-- CreateIndex
CREATE INDEX "HistoryItem_path_entryId_idx" ON "HistoryItem"("path", "entryId");

-- CreateIndex
CREATE UNIQUE INDEX "PasswordLink_tokenHash_key" ON "PasswordLink"("tokenHash");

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
