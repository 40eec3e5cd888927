package io.refold.container.format.classfile;

import io.refold.container.bytes.Ascii;
import io.refold.container.bytes.Slice;

/** The attributes that are taken apart. Their order is part of the format. */
enum Attribute {
    UNKNOWN(""),
    CODE("Code"),
    LINES("LineNumberTable"),
    LOCALS("LocalVariableTable"),
    LOCAL_TYPES("LocalVariableTypeTable"),
    FRAMES("StackMapTable"),
    SIGNATURE("Signature"),
    EXCEPTIONS("Exceptions"),
    CONSTANT("ConstantValue"),
    SOURCE_FILE("SourceFile"),
    INNER_CLASSES("InnerClasses"),
    ENCLOSING_METHOD("EnclosingMethod"),
    PARAMETERS("MethodParameters"),
    BOOTSTRAP_METHODS("BootstrapMethods"),
    ANNOTATIONS("RuntimeVisibleAnnotations"),
    HIDDEN_ANNOTATIONS("RuntimeInvisibleAnnotations"),
    PARAMETER_ANNOTATIONS("RuntimeVisibleParameterAnnotations"),
    HIDDEN_PARAMETER_ANNOTATIONS("RuntimeInvisibleParameterAnnotations"),
    TYPE_ANNOTATIONS("RuntimeVisibleTypeAnnotations"),
    HIDDEN_TYPE_ANNOTATIONS("RuntimeInvisibleTypeAnnotations"),
    ANNOTATION_DEFAULT("AnnotationDefault"),
    NEST_HOST("NestHost"),
    NEST_MEMBERS("NestMembers"),
    PERMITTED_SUBCLASSES("PermittedSubclasses"),
    RECORD("Record");

    private static final Attribute[] ALL = values();

    @SuppressWarnings("ImmutableEnumChecker") // Nobody changes a slice's bytes.
    final Slice text;

    Attribute(String name) {
        text = Slice.of(Ascii.of(name));
    }

    static Attribute named(Slice name) {
        for (Attribute attribute : ALL) {
            if (attribute.text.length() == name.length() && attribute.text.sameBytes(name)) {
                return attribute;
            }
        }
        return UNKNOWN;
    }

    static Attribute numbered(int number) {
        return number < ALL.length ? ALL[number] : UNKNOWN;
    }

    /** Tells whether it speaks of offsets, and so is taken apart only inside a Code attribute. */
    boolean needsCode() {
        return compareTo(LINES) >= 0 && compareTo(FRAMES) <= 0;
    }
}
