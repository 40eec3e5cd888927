package io.refold.container.work;

/** What one part of a pack or restore holds of the budget's memory. Only the stream's caller may change it. */
public final class Claim {
    private final Share share;
    private long bytes;

    Claim(Share share) {
        this.share = share;
    }

    /** Says how much the part holds or is about to, native memory included. Under load this waits for room. */
    public void resize(long newBytes) {
        long difference = newBytes - bytes;
        bytes = newBytes;
        share.change(difference);
    }

    /** Tells the budget that this many bytes were handled outside any task, so the stream is not stalled. */
    public void advance(long handled) {
        share.advance(handled);
    }

    /** Tells whether other streams need the memory, so that this one should not work ahead. */
    public boolean isCrowded() {
        return share.isCrowded();
    }
}
