# Builds the UI suites and runs their launchers, for bin/demo and bin/soak. Needs make_scratch.

# Compiles in place and installs nothing, so the class path names the other modules' target directories.
build_ui_suites() {
    quiet_maven -pl demo-tests -am test-compile dependency:build-classpath -Dmdep.outputFile=target/classpath.txt
    ui_classpath=$PWD/demo-tests/target/test-classes:$PWD/demo-tests/target/classes:$(<demo-tests/target/classpath.txt)
}

# Runs java as Maven would run the tests. The drivers' chatter is shown only if it fails.
ui_java() {
    local java=${JAVA_HOME:+$JAVA_HOME/bin/}java
    (cd demo-tests && "$java" -XX:TieredStopAtLevel=1 -XX:+UseSerialGC -cp "$ui_classpath" "$@") 2>"$scratch/java.log" && return
    tail -n 30 "$scratch/java.log" >&2
    return 1
}
