package io.refold.container.format.classfile;

import static io.refold.container.format.classfile.Constants.NONE;

import io.refold.container.transform.Walk;
import java.util.EnumMap;
import java.util.Map;

/**
 * Codes references to constants without their pool indexes, which differ from class to class. A reference is a guess
 * come true, a rank among the recent constants of its role, or else spelled out in full. So a call that another class
 * has made before is one match for the compressor.
 */
final class References {
    private static final int GUESSED = 0;

    /** No constant has this tag. */
    private static final int NULL = 2;

    final Constants constants;
    final Speller speller;
    final PoolOrder order;
    private final Walk walk;
    private final Map<Role, Recent> recent = new EnumMap<>(Role.class);

    References(Walk walk, Speller speller) {
        this.walk = walk;
        this.speller = speller;
        constants = speller.constants;
        order = new PoolOrder(constants);
    }

    int code(Role role) {
        return code(role, 2, NONE);
    }

    int code(Role role, int guess) {
        return code(role, 2, guess);
    }

    int code(Role role, int width, int guess) {
        int actual = speller.peek(width);
        int choice = walk.octet(role.choices, actual == NONE ? NULL : actual == guess ? GUESSED : choose(role, actual));
        int constant;
        if (choice == NULL) {
            constant = NONE;
        } else if (choice == GUESSED) {
            constant = guess;
        } else if (choice < Constants.TAGS) {
            constant = speller.spell(role.spellings, choice, actual);
            remember(role, constant);
            if (Constants.isMember(choice)) {
                remember(Role.CLASS, constants.field(constant, 0));
            }
        } else {
            constant = recent(role).take(choice - Constants.TAGS);
        }
        link(width, constant);
        return constant;
    }

    /** Moves past a reference that is known without any choice. */
    void link(int width, int constant) {
        speller.link(width, constant);
        order.use(constant);
    }

    /** Makes a constant the latest of a role. */
    void remember(Role role, int constant) {
        if (role.remembers) {
            recent(role).add(constant);
        }
    }

    private int choose(Role role, int constant) {
        int rank = recent(role).rank(constant);
        return rank < 0 ? constants.tag(constant) : Constants.TAGS + rank;
    }

    private Recent recent(Role role) {
        return recent.computeIfAbsent(role, unused -> new Recent());
    }
}
