package io.refold.container.format.classfile;

import io.refold.container.transform.Tags.ClassTags;
import io.refold.container.transform.Walk;

/** Walks annotations, as section 4.7.16 and the next ones of the JVM specification lay them out. */
final class Annotations {
    private static final int MAX_DEPTH = 32;

    private final Walk walk;
    private final References references;

    Annotations(Walk walk, References references) {
        this.walk = walk;
        this.references = references;
    }

    void list() {
        for (int count = walk.field(ClassTags.ANNOTATIONS, 2); count > 0; count--) {
            annotation(0);
        }
    }

    void ofParameters() {
        for (int count = walk.field(ClassTags.ANNOTATIONS, 1); count > 0; count--) {
            list();
        }
    }

    void ofTypes() {
        for (int count = walk.field(ClassTags.ANNOTATIONS, 2); count > 0; count--) {
            int length =
                    switch (walk.field(ClassTags.ANNOTATIONS, 1)) {
                        case 0x13, 0x14, 0x15 -> 0;
                        case 0x00, 0x01, 0x16 -> 1;
                        case 0x40, 0x41 -> 6 * walk.field(ClassTags.ANNOTATIONS, 2);
                        case 0x47, 0x48, 0x49, 0x4A, 0x4B -> 3;
                        default -> 2;
                    };
            walk.copy(ClassTags.ANNOTATIONS, length);
            walk.copy(ClassTags.ANNOTATIONS, 2 * walk.field(ClassTags.ANNOTATIONS, 1));
            annotation(0);
        }
    }

    void value(int depth) {
        Walk.require(depth < MAX_DEPTH);
        switch (walk.field(ClassTags.ANNOTATIONS, 1)) {
            case '@' -> annotation(depth + 1);
            case '[' -> {
                for (int count = walk.field(ClassTags.ANNOTATIONS, 2); count > 0; count--) {
                    value(depth + 1);
                }
            }
            case 'e' -> {
                references.code(Role.ANNOTATION);
                references.code(Role.ANNOTATION);
            }
            default -> references.code(Role.ANNOTATION);
        }
    }

    private void annotation(int depth) {
        references.code(Role.ANNOTATION);
        for (int count = walk.field(ClassTags.ANNOTATIONS, 2); count > 0; count--) {
            references.code(Role.ANNOTATION);
            value(depth);
        }
    }
}
