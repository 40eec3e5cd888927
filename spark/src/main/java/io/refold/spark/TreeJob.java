package io.refold.spark;

import io.refold.RefoldException;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FSError;
import org.apache.hadoop.security.AccessControlException;
import org.apache.spark.TaskContext;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.api.java.function.Function;
import org.apache.spark.broadcast.Broadcast;
import org.apache.spark.util.SerializableConfiguration;

/** Hands a tree's files to Spark, one to a task. */
final class TreeJob {
    /** Bounds the tasks of one stage, and the space that sources waiting to be deleted take. */
    private static final int FILES_PER_ROUND = 10_000;

    private static final Pattern LOCAL_WITH_RETRIES = Pattern.compile("local\\[.*,\\s*(\\d+)]");

    private final JavaSparkContext spark;
    private final Broadcast<SerializableConfiguration> conf;
    private final boolean deleteSources;

    TreeJob(JavaSparkContext spark, Configuration conf, boolean deleteSources) {
        this.spark = spark;
        this.conf = spark.broadcast(new SerializableConfiguration(conf));
        this.deleteSources = deleteSources;
    }

    void run(Tree tree, Report report) throws IOException {
        Tree.Plan plan = tree.plan();
        report.add(plan.settled());
        tree.sweep();
        List<Item> items = plan.items();
        Set<String> bases = deleteSources ? neededBases(items) : Set.of();
        for (List<Item> round : rounds(items)) {
            List<Outcome> outcomes = spark.parallelize(round, round.size())
                    .map(task(Attempt::run))
                    .collect();
            report.add(deleteSources ? delete(round, outcomes, bases) : outcomes);
        }
        tree.sweep();
    }

    /** Deleting is a stage of its own, so that no retried or speculative attempt finds its source gone. */
    private List<Outcome> delete(List<Item> round, List<Outcome> outcomes, Set<String> bases) {
        List<Item> committed = new ArrayList<>();
        for (int i = 0; i < round.size(); i++) {
            if (outcomes.get(i).succeeded()) {
                round.get(i).outputStamp = outcomes.get(i).stamp;
                committed.add(round.get(i));
            }
        }
        var deletions = spark.parallelize(committed)
                .map(task(attempt -> attempt.deleteSource(bases)))
                .collect()
                .iterator();
        List<Outcome> merged = new ArrayList<>();
        for (Outcome outcome : outcomes) {
            if (outcome.succeeded()) {
                Outcome deletion = deletions.next();
                merged.add(
                        deletion.succeeded()
                                ? outcome.withDetail("source deleted")
                                : deletion.withDetail("source not deleted: " + deletion.detail));
            } else {
                merged.add(outcome);
            }
        }
        return merged;
    }

    /** All are looked at before any is deleted, since a base is larger than what needs it, and so comes first. */
    private Set<String> neededBases(List<Item> items) {
        Broadcast<SerializableConfiguration> shared = conf;
        Set<String> hashes = new HashSet<>();
        for (List<Item> round :
                rounds(items.stream().filter(item -> item.action.readsPacked()).toList())) {
            hashes.addAll(spark.parallelize(round)
                    .map(item -> NeededBases.of(
                            Place.of(item.source(), shared.value().value())))
                    .collect());
        }
        hashes.remove("");
        return hashes;
    }

    private static List<List<Item>> rounds(List<Item> items) {
        List<List<Item>> rounds = new ArrayList<>();
        for (int start = 0; start < items.size(); start += FILES_PER_ROUND) {
            rounds.add(new ArrayList<>(items.subList(start, Math.min(start + FILES_PER_ROUND, items.size()))));
        }
        return rounds;
    }

    private FileTask task(Work work) {
        return new FileTask(conf, allowedAttempts(), work);
    }

    private int allowedAttempts() {
        if (!spark.isLocal()) {
            return spark.getConf().getInt("spark.task.maxFailures", 4);
        }
        Matcher retries = LOCAL_WITH_RETRIES.matcher(spark.master());
        return retries.matches() ? Integer.parseInt(retries.group(1)) : 1;
    }

    private interface Work extends Serializable {
        Outcome run(Attempt attempt) throws IOException;
    }

    /** Lets Spark retry what may pass, but reports the last failure: thrown, it would abort every other file. */
    private static final class FileTask implements Function<Item, Outcome> {
        private static final long serialVersionUID = 1;

        private final Broadcast<SerializableConfiguration> conf;
        private final int allowedAttempts;
        private final Work work;

        FileTask(Broadcast<SerializableConfiguration> conf, int allowedAttempts, Work work) {
            this.conf = conf;
            this.allowedAttempts = allowedAttempts;
            this.work = work;
        }

        @Override
        public Outcome call(Item item) throws IOException {
            TaskContext task = TaskContext.get();
            try {
                return attempt(item, task);
            } catch (RefoldException | Conflict | FileNotFoundException | AccessControlException lasting) {
                return Outcome.failed(item.name, lasting);
            } catch (IOException | RuntimeException | OutOfMemoryError e) {
                if (task.isInterrupted() || task.attemptNumber() + 1 < allowedAttempts) {
                    throw e;
                }
                return Outcome.failed(item.name, e);
            }
        }

        private Outcome attempt(Item item, TaskContext task) throws IOException {
            try {
                Attempt attempt = new Attempt(item, conf.value().value(), task::isInterrupted);
                return work.run(attempt);
            } catch (FSError e) {
                throw Outcome.asException(e);
            }
        }
    }
}
