package io.refold.cli.show;

/** The line with which {@code -r} ends. */
public final class Total {
    private long files;
    private long read;
    private long written;
    private long finishedBefore;
    private long givenParity;
    private long skipped;
    private long failed;

    public void add(long bytesRead, long bytesWritten) {
        files++;
        read += bytesRead;
        written += bytesWritten;
    }

    public void addFinishedBefore() {
        finishedBefore++;
    }

    public void addProtected() {
        givenParity++;
    }

    public void addSkipped() {
        skipped++;
    }

    public void addFailed() {
        failed++;
    }

    public String line(boolean packing) {
        String sizes = packing ? Text.change(read, written) : Text.size(written);
        return "total: " + Text.files(files) + (files > 0 ? ", " + sizes : "") + part(finishedBefore, "already done")
                + part(givenParity, "given parity") + part(skipped, "skipped") + part(failed, "FAILED");
    }

    private static String part(long count, String what) {
        return count == 0 ? "" : "; " + count + " " + what;
    }
}
