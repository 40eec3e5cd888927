/**
 * Threads and memory. All streams share a {@link io.refold.container.work.Budget}, and each pack or restore has a {@link
 * io.refold.container.work.Worksite}, which holds one object for each job:
 *
 * <ul>
 *   <li>{@code Cancellation} tells long loops to stop. Most codecs need nothing else.
 *   <li>{@code Workers} runs {@code Task}s, on the caller's thread and on helpers. Each takes a turn of the budget.
 *   <li>{@code Share} sums the stream's {@code Claim}s, which are what its parts keep from one call to the next.
 *   <li>{@code JobMemory} admits the working memory of running jobs.
 *   <li>{@code Twins} spares identical streams their work.
 * </ul>
 *
 * <p>Memory is bounded twice. The {@code Plan} divides one stream's limit among the {@code Use}s before any work
 * begins, and so may decide the packed bytes. The {@code Room} decides which streams may hold their memory now, and so
 * only ever makes them wait. {@code Waits} times that, and ends a wait that lasts too long.
 *
 * <p>A task that has tasks of its own gets an <i>inner</i> worksite, which shares the threads and the job memory.
 *
 * <p><b>Order.</b> A thread may wait for these only in this order, and holds each while it waits for the next: a turn,
 * the stream's job memory, the room's job memory. Only a stream's caller waits for a claim, and never while it has a turn.
 * The locks of {@code Workers}, {@code JobMemory}, {@code Room} and a share's native objects are never held together,
 * or while a task runs. That of {@code Waits} comes last, and may be taken under the room's.
 */
package io.refold.container.work;
