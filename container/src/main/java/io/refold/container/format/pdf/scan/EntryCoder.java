package io.refold.container.format.pdf.scan;

import io.refold.container.bytes.ByteSink;
import io.refold.container.format.pdf.EntryPredictor;
import io.refold.container.format.pdf.XrefEntry;
import io.refold.container.scan.Outcome;
import io.refold.container.transform.Ledger;
import io.refold.container.transform.Transform;

/** Writes cross-reference entries to a recipe: a count of right predictions, then a correction, and so on. */
final class EntryCoder {
    private final EntryPredictor predictor;
    private final ByteSink recipe;
    private long hits;

    EntryCoder(Ledger ledger, ByteSink recipe) {
        this.predictor = new EntryPredictor(ledger);
        this.recipe = recipe;
    }

    void add(long number, XrefEntry entry) {
        XrefEntry predicted = predictor.predict(number);
        if (entry.type() == predicted.type()
                && entry.place() == predicted.place()
                && entry.ordinal() == predicted.ordinal()) {
            hits++;
        } else {
            recipe.putVarint(hits).putVarint(entry.type());
            recipe.putSigned(entry.place() - predicted.place()).putSigned(entry.ordinal() - predicted.ordinal());
            hits = 0;
        }
        predictor.pass(entry);
    }

    Outcome finish(Transform transform) {
        return Outcome.unfolded(transform, recipe.putVarint(hits).toArray(), new byte[0]);
    }
}
