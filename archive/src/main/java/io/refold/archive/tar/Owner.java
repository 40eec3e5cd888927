package io.refold.archive.tar;

/** Who owns a member. The names are raw, and empty where the system knew none. */
public record Owner(long userId, long groupId, String user, String group) {
    public static final Owner UNKNOWN = new Owner(0, 0, "", "");
}
