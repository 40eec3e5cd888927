package io.refold.container.transform;

import io.refold.container.bytes.Slice;
import java.util.ArrayList;
import java.util.List;

/** The ledgers of all depths. The packer and the restorer each keep a set, and change both in the same way. */
public final class Ledgers {
    private final List<Ledger> byDepth = new ArrayList<>();

    public Ledger at(int depth) {
        while (byDepth.size() <= depth) {
            byDepth.add(new Ledger(byDepth.isEmpty() ? null : byDepth.get(byDepth.size() - 1)));
        }
        return byDepth.get(depth);
    }

    public void passLiteral(int depth, int length) {
        at(depth).advance(length);
    }

    public void pass(int depth, Transform transform, Slice recipe, Slice original) {
        Ledger ledger = at(depth);
        transform.note(ledger, recipe, original);
        ledger.advance(original.length());
    }

    public void forget() {
        byDepth.forEach(Ledger::clear);
    }

    public long size() {
        long size = 0;
        for (int depth = 0; depth < byDepth.size(); depth++) {
            size += byDepth.get(depth).size();
        }
        return size;
    }
}
