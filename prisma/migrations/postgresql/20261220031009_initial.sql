-- CreateTable
CREATE TABLE "HistoryEntry" (
    "id" SERIAL NOT NULL,
    "at" TIMESTAMP(3) NOT NULL,
    "event" TEXT NOT NULL,
    "origin" TEXT NOT NULL,
    "outcome" TEXT NOT NULL,
    "actorId" INTEGER,
    "actorName" TEXT,
    "address" TEXT,
    "revision" INTEGER,
    "detail" TEXT,
    "itemCount" INTEGER NOT NULL,

    CONSTRAINT "HistoryEntry_pkey" PRIMARY KEY ("id")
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
    "until" TIMESTAMP(3),
    "newName" TEXT,

    CONSTRAINT "HistoryItem_pkey" PRIMARY KEY ("entryId","position")
);

-- CreateTable
CREATE TABLE "HistoryTopic" (
    "topic" TEXT NOT NULL,
    "entryId" INTEGER NOT NULL,

    CONSTRAINT "HistoryTopic_pkey" PRIMARY KEY ("topic","entryId")
);

-- CreateTable
CREATE TABLE "PasswordLink" (
    "userId" INTEGER NOT NULL,
    "tokenHash" TEXT NOT NULL,
    "issuerId" INTEGER NOT NULL,
    "expiresAt" TIMESTAMP(3) NOT NULL,

    CONSTRAINT "PasswordLink_pkey" PRIMARY KEY ("userId")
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

-- CreateTable
CREATE TABLE "Installation" (
    "id" INTEGER NOT NULL,
    "epoch" TEXT NOT NULL,
    "revision" INTEGER NOT NULL,
    "nextId" INTEGER NOT NULL,
    "catalogVersion" INTEGER NOT NULL,

    CONSTRAINT "Installation_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "User" (
    "id" INTEGER NOT NULL,
    "name" TEXT NOT NULL,

    CONSTRAINT "User_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "Role" (
    "id" INTEGER NOT NULL,
    "name" TEXT NOT NULL,
    "ownersMayAdd" BOOLEAN NOT NULL DEFAULT false,

    CONSTRAINT "Role_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "Membership" (
    "userId" INTEGER NOT NULL,
    "roleId" INTEGER NOT NULL,
    "until" TIMESTAMP(3),
    "addedAt" TIMESTAMP(3) NOT NULL,
    "addedBy" TEXT,

    CONSTRAINT "Membership_pkey" PRIMARY KEY ("userId","roleId")
);

-- CreateTable
CREATE TABLE "FormerMembership" (
    "userId" INTEGER NOT NULL,
    "roleId" INTEGER NOT NULL,
    "until" TIMESTAMP(3) NOT NULL,

    CONSTRAINT "FormerMembership_pkey" PRIMARY KEY ("userId","roleId")
);

-- CreateTable
CREATE TABLE "Owner" (
    "userId" INTEGER NOT NULL,
    "roleId" INTEGER NOT NULL,

    CONSTRAINT "Owner_pkey" PRIMARY KEY ("userId","roleId")
);

-- CreateTable
CREATE TABLE "Grant" (
    "holderId" INTEGER NOT NULL,
    "privilege" TEXT NOT NULL,
    "path" TEXT NOT NULL,
    "grantOption" BOOLEAN NOT NULL,
    "userId" INTEGER,
    "roleId" INTEGER,

    CONSTRAINT "Grant_pkey" PRIMARY KEY ("holderId","privilege","path")
);

-- CreateTable
CREATE TABLE "CatalogPart" (
    "id" INTEGER NOT NULL,
    "contents" TEXT NOT NULL,

    CONSTRAINT "CatalogPart_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "Job" (
    "name" TEXT NOT NULL,
    "dueAt" TIMESTAMP(3) NOT NULL,

    CONSTRAINT "Job_pkey" PRIMARY KEY ("name")
);

-- CreateTable
CREATE TABLE "Server" (
    "id" INTEGER NOT NULL,
    "url" TEXT NOT NULL,
    "clusterId" TEXT,
    "version" TEXT NOT NULL,
    "dialect" TEXT NOT NULL,
    "defaultPassword" BOOLEAN NOT NULL,
    "comparedAt" TIMESTAMP(3),
    "problem" TEXT,
    "progressAt" TIMESTAMP(3),
    "progressDone" INTEGER NOT NULL DEFAULT 0,
    "progressTotal" INTEGER NOT NULL DEFAULT 0,

    CONSTRAINT "Server_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "ServerTurn" (
    "id" INTEGER NOT NULL,
    "number" INTEGER NOT NULL,
    "heldUntil" TIMESTAMP(3),

    CONSTRAINT "ServerTurn_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "ServerIntent" (
    "id" INTEGER NOT NULL,
    "contents" TEXT NOT NULL,

    CONSTRAINT "ServerIntent_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "ServerUser" (
    "name" TEXT NOT NULL,
    "serverId" INTEGER NOT NULL,

    CONSTRAINT "ServerUser_pkey" PRIMARY KEY ("name")
);

-- CreateTable
CREATE TABLE "Password" (
    "userId" INTEGER NOT NULL,
    "hash" TEXT NOT NULL,
    "isDefault" BOOLEAN NOT NULL,

    CONSTRAINT "Password_pkey" PRIMARY KEY ("userId")
);

-- CreateTable
CREATE TABLE "Session" (
    "id" TEXT NOT NULL,
    "tokenHash" TEXT NOT NULL,
    "userId" INTEGER NOT NULL,
    "service" TEXT,
    "createdAt" TIMESTAMP(3) NOT NULL,
    "lastSeenAt" TIMESTAMP(3) NOT NULL,
    "address" TEXT,
    "agent" TEXT,

    CONSTRAINT "Session_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "SignInFailure" (
    "nameHash" TEXT NOT NULL,
    "address" TEXT NOT NULL,
    "count" INTEGER NOT NULL,
    "lastAt" TIMESTAMP(3) NOT NULL,

    CONSTRAINT "SignInFailure_pkey" PRIMARY KEY ("nameHash","address")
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

-- AddForeignKey
ALTER TABLE "HistoryItem" ADD CONSTRAINT "HistoryItem_entryId_fkey" FOREIGN KEY ("entryId") REFERENCES "HistoryEntry"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "PasswordLink" ADD CONSTRAINT "PasswordLink_userId_fkey" FOREIGN KEY ("userId") REFERENCES "User"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "ReviewDecision" ADD CONSTRAINT "ReviewDecision_reviewId_fkey" FOREIGN KEY ("reviewId") REFERENCES "Review"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "ReviewLine" ADD CONSTRAINT "ReviewLine_reviewId_fkey" FOREIGN KEY ("reviewId") REFERENCES "Review"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "Membership" ADD CONSTRAINT "Membership_userId_fkey" FOREIGN KEY ("userId") REFERENCES "User"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "Membership" ADD CONSTRAINT "Membership_roleId_fkey" FOREIGN KEY ("roleId") REFERENCES "Role"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "FormerMembership" ADD CONSTRAINT "FormerMembership_userId_fkey" FOREIGN KEY ("userId") REFERENCES "User"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "FormerMembership" ADD CONSTRAINT "FormerMembership_roleId_fkey" FOREIGN KEY ("roleId") REFERENCES "Role"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "Owner" ADD CONSTRAINT "Owner_userId_fkey" FOREIGN KEY ("userId") REFERENCES "User"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "Owner" ADD CONSTRAINT "Owner_roleId_fkey" FOREIGN KEY ("roleId") REFERENCES "Role"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "Grant" ADD CONSTRAINT "Grant_userId_fkey" FOREIGN KEY ("userId") REFERENCES "User"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "Grant" ADD CONSTRAINT "Grant_roleId_fkey" FOREIGN KEY ("roleId") REFERENCES "Role"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "Password" ADD CONSTRAINT "Password_userId_fkey" FOREIGN KEY ("userId") REFERENCES "User"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "Session" ADD CONSTRAINT "Session_userId_fkey" FOREIGN KEY ("userId") REFERENCES "User"("id") ON DELETE CASCADE ON UPDATE CASCADE;
