-- AlterTable
ALTER TABLE "Session" ADD COLUMN "expiresAt" DATETIME;
ALTER TABLE "Session" ADD COLUMN "factor" TEXT;
ALTER TABLE "Session" ADD COLUMN "newSeed" TEXT;
ALTER TABLE "Session" ADD COLUMN "pending" TEXT;
ALTER TABLE "Session" ADD COLUMN "provedAt" DATETIME;
ALTER TABLE "Session" ADD COLUMN "scope" TEXT;

-- CreateTable
CREATE TABLE "UsualPlace" (
    "userId" INTEGER NOT NULL,
    "place" TEXT NOT NULL,
    "lastAt" DATETIME NOT NULL,

    PRIMARY KEY ("userId", "place"),
    CONSTRAINT "UsualPlace_userId_fkey" FOREIGN KEY ("userId") REFERENCES "User" ("id") ON DELETE CASCADE ON UPDATE CASCADE
);

-- CreateTable
CREATE TABLE "SecondFactor" (
    "userId" INTEGER NOT NULL PRIMARY KEY AUTOINCREMENT,
    "seed" TEXT NOT NULL,
    "lastStep" INTEGER NOT NULL,
    "recoveryCodes" TEXT NOT NULL,
    "createdAt" DATETIME NOT NULL,
    "wrongCodes" INTEGER NOT NULL,
    "lastWrongAt" DATETIME,
    CONSTRAINT "SecondFactor_userId_fkey" FOREIGN KEY ("userId") REFERENCES "User" ("id") ON DELETE CASCADE ON UPDATE CASCADE
);

-- CreateTable
CREATE TABLE "Identity" (
    "userId" INTEGER NOT NULL PRIMARY KEY AUTOINCREMENT,
    "issuer" TEXT NOT NULL,
    "subject" TEXT NOT NULL,
    "label" TEXT NOT NULL,
    "linkedAt" DATETIME NOT NULL,
    CONSTRAINT "Identity_userId_fkey" FOREIGN KEY ("userId") REFERENCES "User" ("id") ON DELETE CASCADE ON UPDATE CASCADE
);

-- CreateIndex
CREATE UNIQUE INDEX "Identity_issuer_subject_key" ON "Identity"("issuer", "subject");

-- Where people have signed in so far
INSERT INTO "UsualPlace" ("userId", "place", "lastAt")
SELECT "actorId", "address", max("at") FROM "HistoryEntry"
WHERE "event" = 'signIn' AND "outcome" = 'done' AND "address" IS NOT NULL AND "actorId" IN (SELECT "id" FROM "User")
GROUP BY "actorId", "address";
