package io.refold.container.bytes;

/** Why packed input cannot be restored. The public API turns it into the matching {@code IOException}. */
public final class Refusal extends RuntimeException {
    private static final long serialVersionUID = 1;

    /** What the user can do about it. */
    public enum Kind {
        NOT_OURS,
        DAMAGED,
        TRUNCATED,
        TOO_NEW,
        OVER_LIMIT,
        MISSING_CODEC,
        NOT_SEEKABLE,
        BASE
    }

    private final Kind kind;
    private long offset = -1;
    private long memoryNeeded = -1;
    private String baseNeeded = "";
    private boolean inPartOfBase;

    public Refusal(Kind kind, String reason) {
        super(reason);
        this.kind = kind;
    }

    public static Refusal damaged(String reason) {
        return new Refusal(Kind.DAMAGED, reason);
    }

    /** For an id that this release does not know. */
    public static Refusal unknown(String what, long id) {
        return new Refusal(Kind.TOO_NEW, "unknown " + what + " " + id + ": upgrade Refold to restore this file");
    }

    public static Refusal needsMemory(long needed, long limit) {
        Refusal refusal = new Refusal(
                Kind.OVER_LIMIT,
                "restoring needs " + ((needed >> 20) + 1) + " MiB of memory, but the limit is " + (limit >> 20)
                        + " MiB");
        refusal.memoryNeeded = needed;
        return refusal;
    }

    public static Refusal badBase(String reason) {
        return new Refusal(Kind.BASE, reason);
    }

    /** For damage to a base, which salvage gets past like any other. */
    public static Refusal damagedBase(String reason) {
        Refusal refusal = badBase(reason);
        refusal.inPartOfBase = true;
        return refusal;
    }

    public static Refusal needsBase(String reason, String hash) {
        Refusal refusal = badBase(reason);
        refusal.baseNeeded = hash;
        return refusal;
    }

    /** Returns the hash that {@link #needsBase} was told, or an empty string. */
    public String baseNeeded() {
        return baseNeeded;
    }

    /** Returns what {@link #needsMemory} was told, or -1. */
    public long memoryNeeded() {
        return memoryNeeded;
    }

    /** Tells whether the input may well be sound, and the restorer lacks something. */
    public boolean isObstacle() {
        return kind == Kind.OVER_LIMIT || kind == Kind.MISSING_CODEC || (kind == Kind.BASE && !inPartOfBase);
    }

    public Kind kind() {
        return kind;
    }

    /** Returns the place in the packed input, or -1 before {@link #at} has set it. */
    public long offset() {
        return offset;
    }

    /** Forgets the place, which was in another file. */
    public Refusal unplaced() {
        offset = -1;
        return this;
    }

    /** Records the place in the packed input, unless a more exact one is known already. */
    public Refusal at(long packedOffset) {
        if (offset < 0) {
            offset = packedOffset;
        }
        return this;
    }
}
