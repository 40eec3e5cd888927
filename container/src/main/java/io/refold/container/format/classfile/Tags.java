package io.refold.container.format.classfile;

/** The tags of the columns that class files use. Parting or joining others measured within 1% either way. */
public final class Tags {
    static final int OWN_NAMES = 4;
    static final int SYMBOLS = 5;
    static final int SIGNATURES = 6;
    static final int LOCAL_NAMES = 7;
    static final int STRINGS = 8;
    static final int ANNOTATION_TEXT = 9;

    static final int STRUCTURE = 16;
    static final int ORDER = 17;
    static final int OPCODES = 18;
    static final int SLOTS = 19;
    public static final int NUMBERS = 20;
    static final int BRANCHES = 21;
    static final int FIELD_CHOICES = 22;
    static final int METHOD_CHOICES = 23;
    static final int CLASS_CHOICES = 24;
    static final int VALUE_CHOICES = 25;
    static final int LIMITS = 26;
    static final int LINES = 27;
    static final int FIRST_LINES = 28;
    static final int LOCALS = 29;
    static final int LOCAL_PLACES = 30;
    static final int FRAMES = 31;
    static final int ANNOTATIONS = 32;
    static final int UNKNOWN = 33;

    private Tags() {}
}
