package org.tussle.cli;

import static java.util.Objects.requireNonNull;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.tussle.Fixtures;
import org.tussle.expression.Program;
import org.tussle.model.Model;
import org.tussle.model.Regime;
import org.tussle.reaction.Group;
import org.tussle.reaction.Reaction;
import org.tussle.scenario.Document;
import org.tussle.scenario.Examples;
import org.tussle.scenario.Overrides;
import org.tussle.theory.Curve;
import org.tussle.theory.Prediction;
import org.tussle.theory.Theory;

/** Gives each export to its real client, and holds the answer to Tussle's own. */
class ExportIT {
    private static final Path FILES = Path.of("src/test/resources/export").toAbsolutePath();

    /** Debian's packages serve its own Python, which may not be the first on the path. */
    private static final String PYTHON = Files.exists(Path.of("/usr/bin/python3")) ? "/usr/bin/python3" : "python3";

    private static final Map<List<String>, Boolean> PRESENT = new ConcurrentHashMap<>();

    private static final String CASES = """
            rps, complete
            hawk-dove-ages, complete
            clashes, complete
            clashes, guess
            empties, complete
            refuge, complete
            generations, complete
            generations, ricker
            handling-time, aggregated
            hawk-dove, aggregated
            seasons, complete
            pulses, complete
            years, complete
            groups, complete
            """;

    /** XPPAUT refuses these. */
    private static final String HARVESTS = """
            harvests, complete
            harvests, guess
            harvests, aggregated
            """;

    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource(textBlock = CASES + HARVESTS)
    void pythonMatchesPredict(String scenario, String prediction) throws Exception {
        need("SciPy", PYTHON, "-c", "import scipy.integrate");
        assertTable(run(PYTHON, export(scenario, prediction, "python", "model.py")), scenario, prediction);
    }

    @ParameterizedTest
    @CsvSource(textBlock = CASES + HARVESTS)
    void rMatchesPredict(String scenario, String prediction) throws Exception {
        need("R with deSolve", "Rscript", "-e", "library(deSolve)");
        assertTable(run("Rscript", export(scenario, prediction, "r", "model.R")), scenario, prediction);
    }

    @ParameterizedTest
    @ValueSource(strings = {"python", "r"})
    void scriptsSlideAlongAJumpAndSaySo(String format) throws Exception {
        need("SciPy", PYTHON, "-c", "import scipy.integrate");
        need("R with deSolve", "Rscript", "-e", "library(deSolve)");
        List<String> command = List.of(
                format.equals("r") ? "Rscript" : PYTHON, export("slides", Prediction.COMPLETE, format, "script"));
        Cli done = Shell.start(folder, Map.of(), command).finish(120).exits(0, "fixed steps were used");
        Model model = model("slides");
        assertRows(
                done.out().lines().skip(1).toList(),
                ",",
                model,
                Prediction.COMPLETE,
                model.layout().variables(),
                1e-3);
    }

    /** XPPAUT writes single precision, with no headings: the time, the variables and then the totals. */
    @ParameterizedTest
    @CsvSource(textBlock = CASES)
    void xppMatchesPredict(String scenario, String prediction) throws Exception {
        need("XPPAUT", "sh", "-c", "command -v xppaut");
        String log = run("xppaut", export(scenario, prediction, "xpp", "model.ode"), "-silent");
        assertThat(folder.resolve("output.dat")).as(log).exists();
        Model model = model(scenario);
        List<Group> columns = prediction.equals(Prediction.COMPLETE)
                ? Stream.concat(model.layout().classes().stream(), model.layout().populations().stream())
                        .distinct()
                        .toList()
                : columns(model, prediction);
        List<String> rows = Files.readAllLines(folder.resolve("output.dat"));
        // A brief change adds rows between the samples.
        int stride = (rows.size() - 1) / (model.times().length - 1);
        List<String> samples = IntStream.iterate(0, i -> i < rows.size(), i -> i + Math.max(1, stride))
                .mapToObj(rows::get)
                .toList();
        assertRows(samples, " +", model, prediction, columns, 1e-5);
    }

    @ParameterizedTest
    @CsvSource({"rps, 10, 3", "rps, 10, 0.7", "rps, 3.14159, 1", "hawk-dove-ages, 10, 4"})
    void xppEndsAtUntilThoughThatIsNoMultipleOfEvery(String scenario, double until, double every) throws Exception {
        need("XPPAUT", "sh", "-c", "command -v xppaut");
        Files.writeString(
                folder.resolve("a.ode"),
                Cli.run("export " + scenario + " --to xpp --until " + until + " --every " + every)
                        .succeeds()
                        .out());
        run("xppaut", "a.ode", "-silent");
        List<String> rows = Files.readAllLines(folder.resolve("output.dat"));
        double[] last = Arrays.stream(rows.get(rows.size() - 1).strip().split(" +", -1))
                .mapToDouble(Double::parseDouble)
                .toArray();
        assertThat(last[0]).isCloseTo(until, within(1e-5));
        Model model = Fixtures.model(scenario, "until=" + until);
        assertThat(last[1])
                .isCloseTo(
                        model.layout().classesOf(new Theory(model).reference().last())[0], within(1e-4));
    }

    @ParameterizedTest
    @CsvSource({
        "rps, complete",
        "mobility-logit, complete",
        "hawk-dove, complete",
        "clashes, complete",
        "empties, complete",
        "generations, complete",
        "pulses, complete",
        "seasons, complete",
        "harvests, complete"
    })
    void latexCompilesAndFitsThePage(String scenario, String prediction) throws Exception {
        need("LaTeX", "pdflatex", "--version");
        String log = run(
                "pdflatex",
                "-halt-on-error",
                "-interaction=nonstopmode",
                export(scenario, prediction, "latex", "model.tex"));
        assertThat(log).doesNotContain("Overfull", "Missing character");
        assertThat(folder.resolve("model.pdf")).isNotEmptyFile();
    }

    /** At these small counts, a partner who might be the actor would show. */
    @ParameterizedTest
    @ValueSource(strings = {"rps", "mobility-logit", "clashes", "empties", "refuge", "groups"})
    void sbmlIsValidAndHasTheJumpsOfTheExactEngine(String scenario) throws Exception {
        Map<String, Double> found = sbmlRates(scenario, Prediction.COMPLETE);
        Model model = model(scenario);
        Map<String, Double> expected = new HashMap<>();
        for (Regime regime : model.regimes()) {
            List<Reaction> reactions = regime.counts().eventsAndSwitches();
            double[] rates =
                    new Program(Reaction.propensities(reactions)).interpreter().evaluate(model.initialCounts());
            for (int r = 0; r < reactions.size(); r++) {
                Map<Integer, Integer> change = reactions.get(r).stoichiometry();
                List<Integer> jump = IntStream.range(0, model.layout().classCount())
                        .mapToObj(c -> change.getOrDefault(c, 0))
                        .toList();
                if (!change.isEmpty() && rates[r] != 0) {
                    expected.merge(regime.from() + ";" + jump, rates[r], Double::sum);
                }
            }
        }
        // A weight that underflows in one may be merely tiny in the other.
        Stream.of(found, expected).forEach(rates -> rates.values().removeIf(rate -> Math.abs(rate) < 1e-200));
        assertThat(found.keySet()).isNotEmpty().isEqualTo(expected.keySet());
        expected.forEach((jump, rate) -> assertThat(found.get(jump)).as(jump).isCloseTo(rate, within(1e-10 * rate)));
    }

    @Test
    void sbmlHoldsTheUsersPredictionAsRateRules() throws Exception {
        Map<String, Double> rates = sbmlRates("clashes", "guess");
        double gate = Math.sqrt(1.2) - 0.3 + 0.3;
        assertThat(rates.get("0.0;0")).isCloseTo(0.7 * 1.2 * (1 - 1.2 / 2) - gate / 9, within(1e-12));
        assertThat(rates.get("2.05;1")).isCloseTo(-0.3 * 0.4 - 0.1, within(1e-12));
    }

    private Map<String, Double> sbmlRates(String scenario, String prediction) throws Exception {
        need("libSBML", PYTHON, "-c", "import libsbml");
        Map<String, Double> rates = new HashMap<>();
        run(PYTHON, FILES.resolve("rates.py").toString(), export(scenario, prediction, "sbml", "model.xml"))
                .lines()
                .map(line -> line.split(";", -1))
                .forEach(cells ->
                        rates.merge(Double.valueOf(cells[0]) + ";" + cells[1], Double.valueOf(cells[2]), Double::sum));
        return rates;
    }

    @Test
    void sbmlHoldsTheTimeAndHarvestsInRateRules() throws Exception {
        assertThat(sbmlRates("pulses", Prediction.COMPLETE)).isNotEmpty();
        assertThat(Files.readString(folder.resolve("model.xml")))
                .contains(
                        "<pi/>",
                        "symbols/time",
                        "<floor/>",
                        "<unitDefinition id=\"substance\">",
                        "must support assignment rules",
                        "hold a rate fixed between jumps");
        assertThat(Files.readString(folder.resolve(export("harvests", "guess", "sbml", "guess.xml"))))
                .contains("intervention_4");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        harvests | moran, selection: 0.5 | best-response | r     | the rule best-response
        harvests | set: {K: 1}           | set: {N: 3}   | latex | a number of players that changes
        harvests | moran                 | moran         | xpp   | a harvest or release
        harvests | moran                 | moran         | sbml  | a harvest
        pulses   | > 1.3                 | > prey        | r     | both t and the densities
        """)
    void whatAFormatCannotHoldIsRefusedByName(String scenario, String from, String to, String format, String reason)
            throws IOException {
        Path file = Files.writeString(
                folder.resolve("edited.yaml"), Fixtures.edited(Files.readString(Path.of(source(scenario))), from, to));
        Cli.run(List.of("export", file.toString(), "--to", format)).exits(2, reason);
    }

    @Test
    void checkListsHarvestsAndTheNumberOfPlayers() {
        assertThat(Cli.run(List.of("check", source("harvests"))).succeeds().out())
                .contains("At time 3: add 1 to p.C.", "written out for N at 5");
    }

    @Test
    void anAggregatedModelWithHysteresisIsRefused() {
        Cli.run("export pack-hunting --to r --prediction aggregated").exits(2, "history decides");
    }

    private static void assertTable(String csv, String scenario, String prediction) {
        Model model = model(scenario);
        List<Group> columns = columns(model, prediction);
        List<String> lines = csv.lines().toList();
        assertThat(lines.get(0))
                .isEqualTo("time,"
                        + String.join(",", columns.stream().map(Group::name).toList()));
        assertRows(lines.subList(1, lines.size()), ",", model, prediction, columns, 1e-6);
    }

    private static void assertRows(
            List<String> rows,
            String separator,
            Model model,
            String prediction,
            List<Group> columns,
            double tolerance) {
        Curve curve = new Theory(model).curve(prediction);
        assertThat(rows).hasSize(model.times().length);
        for (int i = 0; i < rows.size(); i++) {
            double[] row = Arrays.stream(rows.get(i).strip().split(separator, -1))
                    .mapToDouble(Double::parseDouble)
                    .toArray();
            assertThat(row).hasSize(1 + columns.size());
            assertThat(row[0]).isCloseTo(model.times()[i], within(tolerance * model.until()));
            for (int c = 0; c < columns.size(); c++) {
                double expected = curve.series(model.layout().indexOf(columns.get(c)))[i];
                assertThat(row[c + 1])
                        .as("%s at %s", columns.get(c).name(), row[0])
                        .isCloseTo(expected, within(tolerance * (Math.abs(expected) + 0.01)));
            }
        }
    }

    private static List<Group> columns(Model model, String prediction) {
        if (prediction.equals(Prediction.AGGREGATED)) {
            return model.layout().populations();
        }
        return prediction.equals(Prediction.COMPLETE)
                ? model.layout().variables()
                : requireNonNull(model.scenario().predictions().get(prediction)).keySet().stream()
                        .map(model.layout()::group)
                        .toList();
    }

    private static String source(String scenario) {
        return Examples.NAMES.contains(scenario)
                ? scenario
                : FILES.resolve(scenario + ".yaml").toString();
    }

    private static Model model(String scenario) {
        return Model.load(Document.open(source(scenario)), Overrides.NONE);
    }

    private String export(String scenario, String prediction, String format, String file) throws IOException {
        Cli export = Cli.run(List.of("export", source(scenario), "--to", format, "--prediction", prediction));
        Files.writeString(folder.resolve(file), export.succeeds().out());
        return file;
    }

    private String run(String... command) throws IOException, InterruptedException {
        Cli done = Shell.start(folder, Map.of(), List.of(command)).finish(60);
        assertThat(done.status()).as(done.out() + done.err()).isZero();
        return done.out();
    }

    private void need(String client, String... probe) throws InterruptedException {
        List<String> command = List.of(probe);
        if (!PRESENT.containsKey(command)) {
            try {
                PRESENT.put(
                        command,
                        Shell.start(folder, Map.of(), command).finish(60).status() == 0);
            } catch (IOException absent) {
                PRESENT.put(command, false);
            }
        }
        Fixtures.assumePresent(
                PRESENT.getOrDefault(command, false), "tussle.requireClients", "an export's test: no " + client);
    }
}
