package io.refold.container.format.classfile;

import static io.refold.container.format.classfile.Constants.NONE;

import io.refold.container.bytes.Slice;
import io.refold.container.transform.Tags.ClassTags;
import io.refold.container.transform.Walk;
import io.refold.container.work.Cancellation;

/**
 * Walks a class file from its access flags to its end, in either direction. The constant pool is not walked: each
 * constant is spelled where it is used, and {@link PoolOrder} then says where they all stand.
 */
@SuppressWarnings("EnumOrdinal") // The order of attributes and styles is part of the format.
public final class ClassWalk {
    private static final int STATIC = 8;

    /** The attributes of a class may hold a record's, or a method's code, whose own hold no more. */
    private static final int MAX_DEPTH = 1;

    private static final PoolOrder.Style[] STYLES = PoolOrder.Style.values();

    private final Walk walk;
    private final Cancellation cancellation;
    private final Speller speller;
    private final Constants constants;
    private final References references;
    private final Bytecode code;
    private final CodeTables tables;
    private final Locals locals;
    private final Annotations annotations;

    public ClassWalk(Walk walk, Speller speller, Cancellation cancellation) {
        this.walk = walk;
        this.speller = speller;
        this.cancellation = cancellation;
        constants = speller.constants;
        references = new References(walk, speller);
        code = new Bytecode(walk, references);
        tables = new CodeTables(walk, references, code.places);
        locals = new Locals(walk, references, code);
        annotations = new Annotations(walk, references);
    }

    public void body() {
        walk.field(ClassTags.STRUCTURE, 2);
        int own = references.code(Role.OWN_NAME);
        Walk.require(own != NONE && constants.tag(own) == Constants.CLASS);
        speller.abbreviate(constants.text(own));
        locals.beginClass(constants.text(own));
        references.remember(Role.CLASS, own);
        references.code(Role.CLASS);
        list(Role.CLASS);
        members(own, Constants.FIELD);
        members(own, Constants.METHOD);
        attributes(0, false);
    }

    /** Spells the constants that nothing walked has referred to, and returns the pool. Folding passes an empty one. */
    public int[] pool(int[] actual, PoolOrder.Style likelyStyle) {
        PoolOrder order = references.order;
        // Texts come last, because most are parts of the others.
        for (int i = 0; i < 2 * actual.length; i++) {
            int constant = actual[i % actual.length];
            int tag = constants.tag(constant);
            if (!order.isNeeded(constant) && (tag != Constants.TEXT || i >= actual.length)) {
                order.use(speller.spell(ClassTags.SYMBOLS, walk.octet(ClassTags.ORDER, tag), constant));
            }
        }
        for (int tag = walk.octet(ClassTags.ORDER, 0); tag != 0; tag = walk.octet(ClassTags.ORDER, 0)) {
            order.use(speller.spell(ClassTags.SYMBOLS, tag, NONE));
        }
        int style = walk.octet(ClassTags.ORDER, likelyStyle.ordinal());
        Walk.require(style < STYLES.length);
        return order.code(walk, STYLES[style], actual);
    }

    private void members(int own, int tag) {
        for (int count = walk.field(ClassTags.STRUCTURE, 2); count > 0; count--) {
            int flags = walk.field(ClassTags.STRUCTURE, 2);
            int name = references.code(Role.MEMBER);
            int descriptor = references.code(Role.MEMBER);
            Walk.require(isText(name) && isText(descriptor));
            int nameAndType = constants.of(Constants.NAME_AND_TYPE, name, descriptor, 0);
            references.remember(
                    tag == Constants.FIELD ? Role.FIELD : Role.METHOD, constants.of(tag, own, nameAndType, 0));
            locals.beginMethod(constants.text(descriptor), (flags & STATIC) != 0);
            attributes(0, false);
        }
    }

    private boolean isText(int constant) {
        return constant != NONE && constants.tag(constant) == Constants.TEXT;
    }

    private void attributes(int depth, boolean inCode) {
        Walk.require(depth <= MAX_DEPTH);
        for (int count = walk.field(ClassTags.STRUCTURE, 2); count > 0; count--) {
            cancellation.check();
            Attribute attribute = Attribute.named(constants.text(speller.peek(2)));
            attribute = Attribute.numbered(
                    walk.octet(ClassTags.STRUCTURE, (attribute.needsCode() && !inCode) ? 0 : attribute.ordinal()));
            Walk.require(inCode || !attribute.needsCode());
            references.order.site = PoolOrder.Site.ATTRIBUTE_NAME;
            if (attribute == Attribute.UNKNOWN) {
                references.code(Role.ANNOTATION);
            } else {
                references.link(2, speller.guess(attribute.text));
            }
            references.order.site = PoolOrder.Site.OTHER;
            int length = walk.peek(4);
            int start = walk.advance(4) + 4;
            content(attribute, length, depth);
            walk.putAt(start - 4, 4, walk.position() - start);
        }
    }

    private void content(Attribute attribute, int length, int depth) {
        switch (attribute) {
            case UNKNOWN -> walk.copy(ClassTags.UNKNOWN, walk.number(ClassTags.UNKNOWN, length));
            case CODE -> {
                walk.field(ClassTags.LIMITS, 2);
                walk.put(2, walk.near(ClassTags.LIMITS, locals.parameterSlots(), walk.peek(2)));
                code.walk();
                attributes(depth + 1, true);
            }
            case LINES -> tables.lines();
            case FRAMES -> tables.frames();
            case LOCALS -> locals.table();
            case LOCAL_TYPES -> locals.typeTable();
            case SIGNATURE -> references.code(Role.SIGNATURE);
            case CONSTANT -> references.code(Role.VALUE);
            case SOURCE_FILE -> references.code(Role.SIGNATURE, speller.sourceFile());
            case NEST_HOST -> references.code(Role.CLASS);
            case EXCEPTIONS, NEST_MEMBERS, PERMITTED_SUBCLASSES -> list(Role.CLASS);
            case ENCLOSING_METHOD -> {
                references.code(Role.CLASS);
                references.code(Role.MEMBER);
            }
            case ANNOTATIONS, HIDDEN_ANNOTATIONS -> annotations.list();
            case PARAMETER_ANNOTATIONS, HIDDEN_PARAMETER_ANNOTATIONS -> annotations.ofParameters();
            case TYPE_ANNOTATIONS, HIDDEN_TYPE_ANNOTATIONS -> annotations.ofTypes();
            case ANNOTATION_DEFAULT -> annotations.value(0);
            case INNER_CLASSES, PARAMETERS, BOOTSTRAP_METHODS, RECORD -> {
                for (int count = walk.field(ClassTags.STRUCTURE, attribute == Attribute.PARAMETERS ? 1 : 2);
                        count > 0;
                        count--) {
                    entry(attribute, depth);
                }
            }
        }
    }

    private void entry(Attribute attribute, int depth) {
        switch (attribute) {
            case INNER_CLASSES -> innerClass();
            case PARAMETERS -> {
                references.code(Role.LOCAL_NAME);
                walk.field(ClassTags.STRUCTURE, 2);
            }
            case BOOTSTRAP_METHODS -> {
                references.code(Role.BOOTSTRAP);
                list(Role.BOOTSTRAP);
            }
            default -> {
                references.code(Role.MEMBER);
                references.code(Role.MEMBER);
                attributes(depth + 1, false);
            }
        }
    }

    /** The outer class and the simple name are what stands around the last dollar sign. */
    private void innerClass() {
        Slice name = constants.text(references.code(Role.CLASS));
        int dollar = Names.lastIndex(name, '$');
        int outer = constants.of(Constants.CLASS, speller.guess(name.slice(0, Math.max(dollar, 0))), 0, 0);
        references.code(Role.OWN_NAME, outer);
        references.code(Role.OWN_NAME, speller.guess(name.from(dollar + 1)));
        walk.field(ClassTags.STRUCTURE, 2);
    }

    private void list(Role role) {
        for (int count = walk.field(ClassTags.STRUCTURE, 2); count > 0; count--) {
            references.code(role);
        }
    }
}
