package org.tussle.storage;

import static java.nio.file.StandardCopyOption.ATOMIC_MOVE;
import static java.nio.file.StandardCopyOption.REPLACE_EXISTING;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.text.Normalizer;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.LongFunction;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.tussle.engine.RandomStream;
import org.tussle.scenario.Failures;
import org.tussle.scenario.InputException;
import org.tussle.support.Io;

/**
 * A result folder that this process has the use of.
 *
 * <p>Unfinished work lives in {@code .tussle/work}. Results are drafted there too, and replace the folder's own only
 * once all of them are written, with {@code result.json} last. A {@link FolderLock} keeps two commands apart.
 */
public final class Workspace implements AutoCloseable {
    public enum Mode {
        FRESH,
        OVERWRITE,
        RESUME
    }

    public static final String RESULT = "result.json";

    private static final List<String> RESULT_FILES = List.of(
            RESULT,
            "scenario.yaml",
            "trajectories.csv",
            "summary.csv",
            "predictions.csv",
            "ladder.csv",
            "sweep.csv",
            "equilibria.csv",
            "attractors.csv",
            "odds.csv",
            "risks.csv",
            "individuals.csv",
            "patches.csv",
            "report.html");
    private static final String PLOTS = "plots";
    private static final String PLAN = "plan";
    private static final String SEED = "seed";
    private static final String SPLIT = "split";

    private final Path folder;
    private final Path own;
    private final Path work;
    private final FolderLock lock;
    private final List<String> drafts = new ArrayList<>();
    private long seed;
    private boolean finished;

    private Workspace(Path folder) throws IOException {
        this.folder = folder;
        own = Files.createDirectories(folder.resolve(".tussle"));
        work = own.resolve("work");
        lock = new FolderLock(own, FileChannel::tryLock);
    }

    /**
     * Takes a folder for some work, or refuses with an {@link InputException} and leaves its results and work as they were.
     *
     * @param seed null to draw one, or to take that of the work which is being joined
     * @param plan for a seed, a text that says all that the results depend on
     */
    public static Workspace open(
            Path folder, Mode mode, @Nullable Shard shard, @Nullable Long seed, LongFunction<String> plan) {
        try {
            Workspace workspace = new Workspace(folder);
            try {
                workspace.lock.alone(() -> workspace.claim(mode, shard, seed, plan));
                return workspace;
            } catch (IOException | RuntimeException refused) {
                workspace.close();
                throw refused;
            }
        } catch (IOException e) {
            throw new InputException("results cannot be written to " + folder + ": " + Failures.cause(e));
        }
    }

    /** Whether a folder holds results, or unfinished work. */
    public static boolean isTaken(Path folder) {
        return Stream.concat(Stream.of(PLOTS, ".tussle/work/" + PLAN), RESULT_FILES.stream())
                .anyMatch(name -> Files.exists(folder.resolve(name)));
    }

    /** A name for a file, from users' text: only plain letters and digits are kept. */
    public static String plainName(String text) {
        String plain = Normalizer.normalize(text, Normalizer.Form.NFKD)
                .replaceAll("\\p{M}", "")
                .replaceAll("[^A-Za-z0-9]+", "-");
        String trimmed = plain.substring(0, Math.min(plain.length(), 60)).replaceAll("^-|-$", "");
        return trimmed.isEmpty() ? "unnamed" : trimmed;
    }

    /** Creates a new folder under {@code parent}, with the date and time in its name. */
    public static Path newFolder(Path parent, String name) {
        String stem = plainName(name)
                + LocalDateTime.now(ZoneId.systemDefault())
                        .format(DateTimeFormatter.ofPattern("-yyyyMMdd-HHmmss", Locale.ROOT));
        try {
            Files.createDirectories(parent);
            for (int attempt = 1; ; attempt++) {
                try {
                    return Files.createDirectory(parent.resolve(attempt == 1 ? stem : stem + "-" + attempt));
                } catch (FileAlreadyExistsException taken) {
                    // Another command started in the same second.
                }
            }
        } catch (IOException e) {
            throw new InputException("results cannot be written under " + parent + ": " + Failures.cause(e)
                    + ". Name a folder with --out.");
        }
    }

    public Path folder() {
        return folder;
    }

    public long seed() {
        return seed;
    }

    /** The note that {@link #publish} kept, if the work that is being resumed is already finished. */
    public Optional<String> finishedNote() {
        return finished ? read(own.resolve("note")) : Optional.empty();
    }

    /** The number of shares into which the first shard split the work. */
    public int firstSplit(int count) {
        Io.run(() -> lock.alone(() -> {
            if (!Files.exists(work(SPLIT))) {
                AtomicFiles.writeString(work(SPLIT), Integer.toString(count));
            }
        }));
        return read(work(SPLIT)).map(Integer::parseInt).orElse(count);
    }

    /** A place for unfinished work. */
    public Path work(String name) {
        return work.resolve(name);
    }

    /** Drafts a result file, whose name may start with {@code plots/}. */
    public void draft(String name, AtomicFiles.Text text) {
        AtomicFiles.writeText(draftOf(name), text);
        drafts.add(name);
    }

    /** Puts the drafts in the place of any earlier results, and clears the work away. */
    public void publish(String note) {
        List<String> earlier = new ArrayList<>(RESULT_FILES);
        read(own.resolve(PLOTS))
                .orElse("")
                .lines()
                .filter(line -> line.matches("plots/[a-z0-9-]+\\.svg"))
                .forEach(earlier::add);
        Io.run(() -> {
            for (String name : earlier) {
                Files.deleteIfExists(folder.resolve(name));
            }
            AtomicFiles.writeString(own.resolve(PLOTS), String.join("\n", drafts));
            AtomicFiles.writeString(own.resolve("note"), note);
            for (String name : List.of(PLAN, SEED)) {
                AtomicFiles.writeString(own.resolve(name), read(work(name)).orElseThrow());
            }
            for (String name :
                    drafts.stream().sorted(Comparator.comparing(RESULT::equals)).toList()) {
                if (name.startsWith(PLOTS)) {
                    Files.createDirectories(folder.resolve(PLOTS));
                }
                Files.move(draftOf(name), folder.resolve(name), ATOMIC_MOVE, REPLACE_EXISTING);
            }
            discardWork();
        });
    }

    /** Removes work that could never be finished, and the folder too if that was all it held. */
    public void abandon() {
        try {
            discardWork();
            close();
            if (list(folder).size() == 1 && list(own).size() == 1) {
                Files.delete(own.resolve("lock"));
                Files.delete(own);
                Files.delete(folder);
            }
        } catch (IOException e) {
            // What is left is harmless, and the failure that led here is the one to report.
        }
    }

    @Override
    public void close() {
        Io.run(lock::close);
    }

    private void claim(Mode mode, @Nullable Shard shard, @Nullable Long given, LongFunction<String> plan)
            throws IOException {
        if (!lock.hold(shard)) {
            throw new InputException(
                    "another tussle command is using " + folder + "; wait for it, or choose another --out");
        }
        boolean unfinished = Files.exists(work(PLAN));

        finished = mode == Mode.RESUME
                && !unfinished
                && Files.exists(folder.resolve(RESULT))
                && Files.exists(own.resolve(PLAN));
        if (finished || (unfinished && (mode == Mode.RESUME || shard != null))) {
            Path earlier = finished ? own : work;
            seed = given != null
                    ? given
                    : read(earlier.resolve(SEED)).map(Long::parseLong).orElse(0L);
            requireSame(read(earlier.resolve(PLAN)).orElse(""), plan.apply(seed));
        } else if (mode != Mode.OVERWRITE && isTaken(folder)) {
            throw new InputException(folder
                    + (unfinished
                            ? " holds unfinished work; finish it with --resume, or start again with --overwrite"
                            : " already holds results; choose another --out, or replace them with --overwrite"));
        } else {
            discardWork();
            seed = given != null ? given : RandomStream.drawSeed();
            Files.createDirectories(work);
            AtomicFiles.writeString(work(SEED), Long.toString(seed));
            AtomicFiles.writeString(work(PLAN), plan.apply(seed));
        }
    }

    private void requireSame(String earlier, String now) {
        if (!earlier.equals(now)) {
            Optional<String> had = earlier.lines()
                    .filter(line -> now.lines().noneMatch(line::equals))
                    .findFirst();
            Optional<String> has = now.lines()
                    .filter(line -> earlier.lines().noneMatch(line::equals))
                    .findFirst();
            throw new InputException("cannot resume in " + folder
                    + ", because the scenario or settings differ from those it was started with"
                    + had.map(line -> "\n  then: " + line.strip()).orElse("")
                    + has.map(line -> "\n  now:  " + line.strip()).orElse(""));
        }
    }

    /** The plan goes first, so that work which is half cleared away is never taken up again. */
    private void discardWork() throws IOException {
        if (Files.exists(work)) {
            Files.deleteIfExists(work(PLAN));
            for (Path file : list(work)) {
                Files.delete(file);
            }
            Files.delete(work);
        }
    }

    private Path draftOf(String name) {
        return work("draft-" + name.replace('/', '-'));
    }

    private static List<Path> list(Path directory) throws IOException {
        try (Stream<Path> files = Files.list(directory)) {
            return files.toList();
        }
    }

    private static Optional<String> read(Path file) {
        return Io.get(() -> Files.exists(file) ? Optional.of(Files.readString(file)) : Optional.empty());
    }
}
