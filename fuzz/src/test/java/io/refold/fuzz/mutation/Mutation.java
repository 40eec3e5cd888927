package io.refold.fuzz.mutation;

import java.util.Map;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.FieldInsnNode;
import org.objectweb.asm.tree.InsnList;
import org.objectweb.asm.tree.InsnNode;
import org.objectweb.asm.tree.IntInsnNode;
import org.objectweb.asm.tree.JumpInsnNode;
import org.objectweb.asm.tree.LdcInsnNode;
import org.objectweb.asm.tree.MethodInsnNode;

/** The slips that an edit might make, each as a change to one instruction. */
enum Mutation implements Opcodes {
    /** A number grows by one, but 1 becomes 0, as it may be a boolean. */
    CONSTANT,
    /** An operator becomes its opposite, and so do {@code min} and {@code max}. */
    OPERATOR,
    /** A condition is negated. */
    NEGATION,
    /** A comparison takes in, or leaves out, the case of equality. */
    BOUNDARY,
    /** A call without a result, or an assignment to a field, is dropped. */
    OMISSION;

    private static final Map<Integer, Integer> OPPOSITES =
            Map.of(IADD, ISUB, ISUB, IADD, IMUL, IDIV, IDIV, IMUL, IREM, IMUL);
    private static final Map<Integer, Integer> BIT_OPPOSITES =
            Map.of(ISHL, ISHR, ISHR, ISHL, IUSHR, ISHL, IAND, IOR, IOR, IAND, IXOR, IAND);
    private static final Map<Integer, Integer> BOUNDARIES = Map.of(
            IFLT, IFLE, IFLE, IFLT, IFGT, IFGE, IFGE, IFGT, IF_ICMPLT, IF_ICMPLE, IF_ICMPLE, IF_ICMPLT, IF_ICMPGT,
            IF_ICMPGE, IF_ICMPGE, IF_ICMPGT);

    /** Returns what takes an instruction's place, which is nothing where this mutation does not apply. */
    InsnList replacement(AbstractInsnNode old) {
        InsnList code = new InsnList();
        int opcode = old.getOpcode();
        if (this == CONSTANT) {
            changeConstant(old, code);
        } else if (this == OPERATOR) {
            changeOperator(old, code);
        } else if (this == OMISSION) {
            dropOperands(old, code);
        } else if (this == NEGATION && opcode >= IFEQ && opcode <= IF_ICMPLE) {
            code.add(new JumpInsnNode(IFEQ + ((opcode - IFEQ) ^ 1), ((JumpInsnNode) old).label));
        } else if (this == BOUNDARY && BOUNDARIES.containsKey(opcode)) {
            code.add(new JumpInsnNode(BOUNDARIES.get(opcode), ((JumpInsnNode) old).label));
        }
        return code;
    }

    /** Returns the number that an instruction pushes, or null. */
    static Number constant(AbstractInsnNode instruction) {
        int opcode = instruction.getOpcode();
        if (opcode >= ICONST_M1 && opcode <= ICONST_5) {
            return opcode - ICONST_0;
        } else if (opcode == LCONST_0 || opcode == LCONST_1) {
            return (long) opcode - LCONST_0;
        } else if (opcode == BIPUSH || opcode == SIPUSH) {
            return ((IntInsnNode) instruction).operand;
        }
        return instruction instanceof LdcInsnNode ldc && (ldc.cst instanceof Integer || ldc.cst instanceof Long)
                ? (Number) ldc.cst
                : null;
    }

    private static void changeConstant(AbstractInsnNode old, InsnList code) {
        Number value = constant(old);
        if (value == null) {
            return;
        }
        // A longer array computes the same, and an initialiser's indices are not in the source.
        int next = old.getNext().getOpcode();
        boolean index = old.getPrevious() != null && old.getPrevious().getOpcode() == DUP;
        if (next != NEWARRAY && next != ANEWARRAY && !index) {
            long changed = value.longValue() == 1 ? 0 : value.longValue() + 1;
            code.add(value instanceof Long ? new LdcInsnNode(changed) : new LdcInsnNode((int) changed));
        }
    }

    private static void changeOperator(AbstractInsnNode old, InsnList code) {
        // Each operator on longs directly follows its twin on ints.
        int wide = old.getOpcode() & 1;
        Integer opposite = OPPOSITES.getOrDefault(old.getOpcode() - wide, BIT_OPPOSITES.get(old.getOpcode() - wide));
        if (opposite != null) {
            code.add(new InsnNode(opposite + wide));
        } else if (old instanceof MethodInsnNode call
                && call.owner.equals("java/lang/Math")
                && call.name.matches("min|max")) {
            code.add(new MethodInsnNode(INVOKESTATIC, call.owner, call.name.equals("min") ? "max" : "min", call.desc));
        }
    }

    private static void dropOperands(AbstractInsnNode old, InsnList code) {
        Type[] operands;
        if (old.getOpcode() == PUTFIELD) {
            operands = new Type[] {Type.getType(((FieldInsnNode) old).desc)};
        } else if (old instanceof MethodInsnNode call && call.desc.endsWith(")V") && !call.name.equals("<init>")) {
            operands = Type.getArgumentTypes(call.desc);
        } else {
            return;
        }
        for (int i = operands.length - 1; i >= 0; i--) {
            code.add(new InsnNode(operands[i].getSize() == 2 ? POP2 : POP));
        }
        code.add(new InsnNode(old.getOpcode() == INVOKESTATIC ? NOP : POP));
    }
}
