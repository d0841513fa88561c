package org.tussle.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.tussle.report.Resources;

/** The ways of installing that the manual gives, each away from this checkout. */
@DisabledOnOs(value = OS.WINDOWS, disabledReason = "it uses the Unix launcher")
@Tag("slow")
class InstallationIT {
    private static final String VERDICT =
            "On average the individuals follow the complete model and the aggregated model, but not 'published'";
    private static final String COPY =
            "cp -R \"$SOURCE/pom.xml\" \"$SOURCE/LICENSE\" \"$SOURCE/NOTICE\" \"$SOURCE/src\" \"$SOURCE/scenarios\" \"$SOURCE/tussle\" .";

    /** The library is installed under a version of its own, so that it replaces nobody's real one. */
    private static final String TRIAL = "0-trial";

    @TempDir
    Path folder;

    @Test
    void theJarRunsAlone() throws Exception {
        assertThat(sh("cp \"$SOURCE/target/tussle.jar\" . && \"$JAVA\" -jar tussle.jar compare rps --replicates 10")
                        .prose())
                .contains(VERDICT);
    }

    @Test
    void aCloneBuildsItselfOnceAndAgainWhenItIsStale() throws Exception {
        sh(
                "mkdir origin && cd origin && " + COPY
                        + " && git init -q && git add . && git -c user.name=test -c user.email=test@localhost -c commit.gpgsign=false commit -qm copy");
        sh("git clone -q \"file://$PWD/origin\" 'my clone' && mkdir bin && ln -s '../my clone/tussle' bin/tussle");

        Cli first = sh("bin/tussle compare rps --replicates 10");
        assertThat(first.err()).contains("Building");
        assertThat(first.out()).startsWith(VERDICT).contains("rps: 10 runs");
        assertThat(folder.resolve("output")).isNotEmptyDirectory();
        assertThat(sh("bin/tussle examples").err()).isEmpty();

        Files.writeString(folder.resolve("my clone/scenarios/rps.yaml"), "# edited\n", StandardOpenOption.APPEND);
        assertThat(sh("bin/tussle examples rps").out()).endsWith("# edited\n");
        for (String variable : List.of("JAVA_OPTS", "JAVA_TOOL_OPTIONS", "JDK_JAVA_OPTIONS", "_JAVA_OPTIONS")) {
            assertThat(sh(variable + "=-XX:+UseParallelGC bin/tussle --version").out())
                    .startsWith("tussle ");
        }
    }

    @Test
    void anotherMavenProjectCallsTheInstalledLibrary() throws Exception {
        String manual = Files.readString(Path.of("docs/installing.md"));
        String version = "<version>" + Resources.version() + "</version>";
        String trial = "<version>" + TRIAL + "</version>";
        sh("mkdir -p user/src/main/java library && cd library && " + COPY);
        Path pom = folder.resolve("library/pom.xml");
        Files.writeString(pom, Files.readString(pom).replaceFirst(version, trial));
        Files.writeString(
                folder.resolve("user/src/main/java/Example.java"),
                ManualIT.blocks(manual, "java").get(0));
        Files.writeString(folder.resolve("user/pom.xml"), """
                <project>
                  <modelVersion>4.0.0</modelVersion>
                  <groupId>user</groupId><artifactId>user</artifactId><version>1</version>
                  <properties><maven.compiler.release>17</maven.compiler.release></properties>
                  <dependencies>%s</dependencies>
                  <build><plugins>
                    <plugin><artifactId>maven-resources-plugin</artifactId><version>3.5.0</version></plugin>
                    <plugin><artifactId>maven-compiler-plugin</artifactId><version>3.16.0</version></plugin>
                    <plugin><groupId>org.codehaus.mojo</groupId><artifactId>exec-maven-plugin</artifactId><version>3.6.4</version></plugin>
                  </plugins></build>
                </project>
                """.formatted(
                        ManualIT.blocks(manual, "xml").get(0).replace(version, trial)));
        try {
            sh("cd library && mvn -B -q -Dquick -Dmaven.test.skip=true install");
            assertThat(sh("cd user && mvn -B -q compile exec:java -Dexec.mainClass=Example")
                            .out())
                    .contains("AGREES DISAGREES");
        } finally {
            sh("rm -rf \"$HOME/.m2/repository/org/tussle/tussle/" + TRIAL + "\"");
        }
    }

    private Cli sh(String script) throws Exception {
        Cli done = Shell.start(
                        folder,
                        Map.of("SOURCE", Path.of("").toAbsolutePath().toString(), "JAVA", Shell.JAVA),
                        List.of("sh", "-c", script))
                .finish();
        assertThat(done.status()).as(done.out() + done.err()).isZero();
        return done;
    }
}
