package io.refold.container.format.classfile;

/** What a constant is referred to for. Each role has its columns, and most have a list of recent constants. */
enum Role {
    OWN_NAME(Tags.STRUCTURE, Tags.OWN_NAMES, false),
    /** A field's or method's name or descriptor. Spelled out, the pair matches where the member is used. */
    MEMBER(Tags.STRUCTURE, Tags.SYMBOLS, false),
    SIGNATURE(Tags.STRUCTURE, Tags.SIGNATURES, false),
    FIELD(Tags.FIELD_CHOICES, Tags.SYMBOLS, true),
    METHOD(Tags.METHOD_CHOICES, Tags.SYMBOLS, true),
    CLASS(Tags.CLASS_CHOICES, Tags.SYMBOLS, true),
    VALUE(Tags.VALUE_CHOICES, Tags.STRINGS, true),
    BOOTSTRAP(Tags.VALUE_CHOICES, Tags.SYMBOLS, true),
    LOCAL_NAME(Tags.LOCALS, Tags.LOCAL_NAMES, true),
    LOCAL_TYPE(Tags.LOCALS, Tags.SYMBOLS, true),
    ANNOTATION(Tags.ANNOTATIONS, Tags.ANNOTATION_TEXT, true);

    final int choices;
    final int spellings;
    final boolean remembers;

    Role(int choices, int spellings, boolean remembers) {
        this.choices = choices;
        this.spellings = spellings;
        this.remembers = remembers;
    }
}
