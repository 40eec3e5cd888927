/**
 * Context mixing: the back end of {@code --ultra}, as docs/format/mixing.md specifies it. All of it is frozen.
 *
 * <ul>
 *   <li>The <i>parts</i> know nothing of bytes, and any model may use them: {@code Logistic}, {@code Counters}, {@code
 *       Histories} with their {@code HistoryTable}, and the mixer, {@code Network}. The coder is core's.
 *   <li>{@code MixedStream} shares a body among {@code Lane}s, which meet in the {@code MatchWindow}.
 *   <li>A {@code LaneModel} gives each byte to the {@code Gate}, the {@code Guesser} or the {@code BitSpeller}.
 *   <li>Each {@code Style} of {@code Piece} has its {@code Contexts}. A new sort of content needs only those, under a new
 *       id.
 * </ul>
 */
package io.refold.container.mixing;
