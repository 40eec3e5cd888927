package io.refold.container.format.pdf;

import io.refold.container.bytes.ByteSource;
import io.refold.container.transform.Ledger;

/** Reads cross-reference entries from a recipe: a count of right predictions, then a correction, and so on. */
final class EntryDecoder {
    private final EntryPredictor predictor;
    private final ByteSource recipe;
    private long hits;

    EntryDecoder(Ledger ledger, ByteSource recipe) {
        this.predictor = new EntryPredictor(ledger);
        this.recipe = recipe;
        hits = recipe.getVarint();
    }

    XrefEntry next(long number) {
        XrefEntry entry = predictor.predict(number);
        if (hits-- == 0) {
            entry = new XrefEntry(
                    recipe.getVarint(), entry.place() + recipe.getSigned(), entry.ordinal() + recipe.getSigned());
            hits = recipe.getVarint();
        }
        predictor.pass(entry);
        return entry;
    }
}
