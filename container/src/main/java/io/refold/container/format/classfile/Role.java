package io.refold.container.format.classfile;

import io.refold.container.transform.Tags.ClassTags;

/** What a constant is referred to for. Each role has its columns, and most have a list of recent constants. */
enum Role {
    OWN_NAME(ClassTags.STRUCTURE, ClassTags.OWN_NAMES, false),
    /** A field's or method's name or descriptor. Spelled out, the pair matches where the member is used. */
    MEMBER(ClassTags.STRUCTURE, ClassTags.SYMBOLS, false),
    SIGNATURE(ClassTags.STRUCTURE, ClassTags.SIGNATURES, false),
    FIELD(ClassTags.FIELD_CHOICES, ClassTags.SYMBOLS, true),
    METHOD(ClassTags.METHOD_CHOICES, ClassTags.SYMBOLS, true),
    CLASS(ClassTags.CLASS_CHOICES, ClassTags.SYMBOLS, true),
    VALUE(ClassTags.VALUE_CHOICES, ClassTags.STRINGS, true),
    BOOTSTRAP(ClassTags.VALUE_CHOICES, ClassTags.SYMBOLS, true),
    LOCAL_NAME(ClassTags.LOCALS, ClassTags.LOCAL_NAMES, true),
    LOCAL_TYPE(ClassTags.LOCALS, ClassTags.SYMBOLS, true),
    ANNOTATION(ClassTags.ANNOTATIONS, ClassTags.ANNOTATION_TEXT, true);

    final int choices;
    final int spellings;
    final boolean remembers;

    Role(int choices, int spellings, boolean remembers) {
        this.choices = choices;
        this.spellings = spellings;
        this.remembers = remembers;
    }
}
