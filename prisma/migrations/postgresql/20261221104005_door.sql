-- AlterTable
ALTER TABLE "Session" ADD COLUMN     "expiresAt" TIMESTAMP(3),
ADD COLUMN     "factor" TEXT,
ADD COLUMN     "newSeed" TEXT,
ADD COLUMN     "pending" TEXT,
ADD COLUMN     "provedAt" TIMESTAMP(3),
ADD COLUMN     "scope" TEXT;

-- CreateTable
CREATE TABLE "UsualPlace" (
    "userId" INTEGER NOT NULL,
    "place" TEXT NOT NULL,
    "lastAt" TIMESTAMP(3) NOT NULL,

    CONSTRAINT "UsualPlace_pkey" PRIMARY KEY ("userId","place")
);

-- CreateTable
CREATE TABLE "SecondFactor" (
    "userId" INTEGER NOT NULL,
    "seed" TEXT NOT NULL,
    "lastStep" INTEGER NOT NULL,
    "recoveryCodes" TEXT NOT NULL,
    "createdAt" TIMESTAMP(3) NOT NULL,
    "wrongCodes" INTEGER NOT NULL,
    "lastWrongAt" TIMESTAMP(3),

    CONSTRAINT "SecondFactor_pkey" PRIMARY KEY ("userId")
);

-- CreateTable
CREATE TABLE "Identity" (
    "userId" INTEGER NOT NULL,
    "issuer" TEXT NOT NULL,
    "subject" TEXT NOT NULL,
    "label" TEXT NOT NULL,
    "linkedAt" TIMESTAMP(3) NOT NULL,

    CONSTRAINT "Identity_pkey" PRIMARY KEY ("userId")
);

-- CreateIndex
CREATE UNIQUE INDEX "Identity_issuer_subject_key" ON "Identity"("issuer", "subject");

-- AddForeignKey
ALTER TABLE "UsualPlace" ADD CONSTRAINT "UsualPlace_userId_fkey" FOREIGN KEY ("userId") REFERENCES "User"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "SecondFactor" ADD CONSTRAINT "SecondFactor_userId_fkey" FOREIGN KEY ("userId") REFERENCES "User"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "Identity" ADD CONSTRAINT "Identity_userId_fkey" FOREIGN KEY ("userId") REFERENCES "User"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- Where people have signed in so far
INSERT INTO "UsualPlace" ("userId", "place", "lastAt")
SELECT "actorId", "address", max("at") FROM "HistoryEntry"
WHERE "event" = 'signIn' AND "outcome" = 'done' AND "address" IS NOT NULL AND "actorId" IN (SELECT "id" FROM "User")
GROUP BY "actorId", "address";
