package dev.datafactory.demo.ui;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** {@code ensure_browser}, on a PATH that holds only basic tools and stand-ins, so that it can install nothing. */
@DisabledOnOs(value = OS.WINDOWS, disabledReason = "the scripts need bash")
class BrowserScriptTest {
    @TempDir
    Path home;

    private Path bin;

    @BeforeEach
    void makeABareMachine() throws IOException {
        bin = Files.createDirectory(home.resolve("bin"));
        for (String tool : List.of("basename", "chmod", "env", "find", "mkdir", "rm", "sed", "sort", "tail")) {
            program(tool, "PATH=/usr/bin:/bin; real=$(command -v " + tool + "); PATH=$HOME/bin exec $real \"$@\"");
        }
        program("id", "echo 0");
        program("uname", "[ $1 = -s ] && echo Linux || echo x86_64");
    }

    @Test
    void aSettingWinsOverThePathAndNothingIsInstalled() throws Exception {
        program("chromium", "");
        program("chromedriver", "");
        program("my chrome", "");

        assertThat(run(Map.of())).isEqualTo(bin + "/chromium|" + bin + "/chromedriver");
        assertThat(run(Map.of("DATAFACTORY_BROWSER", bin + "/my chrome")))
                .isEqualTo(bin + "/my chrome|" + bin + "/chromedriver");
        assertThat(run(Map.of("DATAFACTORY_DRIVER", "/nowhere"))).contains("DATAFACTORY_DRIVER is /nowhere");
    }

    @Test
    void aGivenBrowserWithoutADriverStartsNoInstallation() throws Exception {
        program("mine", "");

        assertThat(run(Map.of("DATAFACTORY_BROWSER", bin + "/mine")))
                .contains("the driver for " + bin + "/mine, was not found")
                .doesNotContain("Installing");
    }

    @Test
    void installsDebiansPackages() throws Exception {
        program("apt-get", """
                case "$*" in *"chromium chromium-driver") cd $HOME/bin; : >chromium; : >chromedriver; chmod +x chrom*;; esac""");

        assertThat(run(Map.of())).endsWith(bin + "/chromium|" + bin + "/chromedriver");
    }

    @Test
    void fallsBackOnTheInstallersAndRemembersWhatTheyBrought() throws Exception {
        program("apt-get", "exit 100");
        program("mvn", "");
        program("fetched", "");
        program("java", "mkdir $PLAYWRIGHT_BROWSERS_PATH; cd $PLAYWRIGHT_BROWSERS_PATH; : >chrome; chmod +x chrome");
        program("jar", "mkdir -p ${3%/*}; echo 'echo \"[INFO] Driver path: $HOME/bin/fetched\"' >$3");
        String programs = home + "/.cache/datafactory/browsers/chrome|" + bin + "/fetched";

        assertThat(run(Map.of())).startsWith("Installing").endsWith(programs);
        assertThat(run(Map.of())).isEqualTo(programs);
    }

    @Test
    void saysWhatToDoWhenNothingWorks() throws Exception {
        assertThat(run(Map.of()))
                .contains("apt-get install chromium chromium-driver", "export DATAFACTORY_BROWSER=")
                .doesNotContain("|");
    }

    private void program(String name, String script) throws IOException {
        Path file = Files.writeString(bin.resolve(name), "#!/bin/sh\n" + script + "\n");
        assertThat(file.toFile().setExecutable(true)).isTrue();
    }

    private String run(Map<String, String> settings) throws IOException, InterruptedException {
        String script = "set -euo pipefail; source bin/lib/common.sh; source bin/lib/browser.sh; ensure_browser;"
                + " printf '%s|%s' \"$DATAFACTORY_BROWSER\" \"$DATAFACTORY_DRIVER\"";
        ProcessBuilder bash = new ProcessBuilder("bash", "--norc", "-c", script)
                .directory(Path.of("..").toFile());
        bash.environment().clear();
        bash.environment().putAll(Map.of("PATH", bin.toString(), "HOME", home.toString()));
        bash.environment().putAll(settings);
        Process process = bash.redirectErrorStream(true).start();
        String output = new String(process.getInputStream().readAllBytes(), UTF_8);
        assertThat(process.waitFor() == 0).as(output).isEqualTo(output.contains("|"));
        return output;
    }
}
