package io.refold.container.transform;

/**
 * The tag of every column that a transform reads, so that no two take the same. The back ends judge a column by its
 * tag, so a new one belongs in the range of {@link Column} that suits its bytes.
 */
public final class Tags {
    /** Whatever lies between tables of numbers. It is the last of the fields, but may hold anything. */
    public static final int BETWEEN_TABLES = 95;

    /** The planes of numbers follow this tag: one for numbers of a byte, then two, four and eight. */
    public static final int PLANES = 96;

    public static final int LAST_PLANE = PLANES + 15;

    private Tags() {}

    /** Class files. Parting or joining other columns measured within 1% either way. */
    public static final class ClassTags {
        public static final int OWN_NAMES = 4;
        public static final int SYMBOLS = 5;
        public static final int SIGNATURES = 6;
        public static final int LOCAL_NAMES = 7;
        public static final int STRINGS = 8;
        public static final int ANNOTATION_TEXT = 9;

        public static final int STRUCTURE = 16;
        public static final int ORDER = 17;
        public static final int OPCODES = 18;
        public static final int SLOTS = 19;
        public static final int NUMBERS = 20;
        public static final int BRANCHES = 21;
        public static final int FIELD_CHOICES = 22;
        public static final int METHOD_CHOICES = 23;
        public static final int CLASS_CHOICES = 24;
        public static final int VALUE_CHOICES = 25;
        public static final int LIMITS = 26;
        public static final int LINES = 27;
        public static final int FIRST_LINES = 28;
        public static final int LOCALS = 29;
        public static final int LOCAL_PLACES = 30;
        public static final int FRAMES = 31;
        public static final int ANNOTATIONS = 32;
        public static final int UNKNOWN = 33;

        private ClassTags() {}
    }

    /** Fonts. */
    public static final class FontTags {
        public static final int NAMES = 10;

        public static final int HEADS = 56;
        public static final int CONTOURS = 57;
        public static final int BOXES = 58;
        public static final int FLAGS = 59;
        public static final int SIGNS = 60;
        public static final int COMPONENTS = 61;
        public static final int COMPONENT_IDS = 62;
        public static final int PLACEMENTS = 63;
        public static final int PROGRAM_LENGTHS = 64;
        public static final int INSTRUCTIONS = 65;
        public static final int PUSHED_BYTES = 66;
        public static final int PUSHED_WORDS = 67;
        public static final int RAW = 68;
        public static final int OPERATORS = 69;
        public static final int MASKS = 70;
        public static final int CALLS = 71;
        public static final int CALLS_LOW = 72;
        public static final int LOW_BYTES = 73;
        public static final int TANGENTS = 74;
        public static final int LONG_SIGNS = 75;

        /** From here, distances take two columns each, for x and then for y. */
        public static final int STRAIGHT = 76;

        public static final int SLANTED = 78;
        public static final int LONG = 80;
        public static final int STEMS = 82;
        public static final int MOVES = 84;
        public static final int OTHER = 86;
        public static final int ENDS = 88;

        private FontTags() {}
    }

    /** The content of PDF pages. */
    public static final class PageTags {
        public static final int GAPS = 112;
        public static final int SELECTORS = 113;

        /** From here, a column for the moves along each of eight axes. */
        public static final int MOVES = 114;

        private PageTags() {}
    }

    /** The values in Parquet pages. */
    public static final class DatasetTags {
        public static final int STRINGS = 11;
        public static final int RUN_HEADERS = 34;
        public static final int NUDGES = 35;

        private DatasetTags() {}
    }
}
