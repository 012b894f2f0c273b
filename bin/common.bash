# Shared by the scripts beside it, which set $root. Finds Java, the jar and Spark; in a checkout, builds them.

fail() {
  echo "infgmc: $*" >&2
  exit 1
}

java=${JAVA_HOME:+$JAVA_HOME/bin/}java
java=$(command -v "$java") || fail "no Java found. Install Java 17 or newer, or point JAVA_HOME at it."

# The release file spares a start of the JVM.
java_release=$(readlink -f "$java")
java_release=${java_release%/bin/java}/release
if [[ -r $java_release && $(<"$java_release") =~ JAVA_VERSION=\"([0-9.]+) ]] ||
  [[ $("$java" -version 2>&1) =~ version\ \"([0-9.]+) ]]; then
  java_version=${BASH_REMATCH[1]}
else
  fail "$java does not run. Point JAVA_HOME at Java 17 or newer."
fi
((${java_version%%.*} >= 17)) || fail "$java is Java $java_version. Point JAVA_HOME at Java 17 or newer."

is_stale() {
  [[ ! -f $jar || ! -d $spark/jars ]] && return
  [[ -n $(cd "$root" && find pom.xml {executors,driver,jobs,jobs/dist}/pom.xml {executors,driver,jobs}/src/main \
    -newer "$jar" -print -quit 2>/dev/null) ]]
}

build() {
  command -v mvn >/dev/null || fail "this checkout must be built first. Install Maven 3.8 or newer."
  echo "infgmc: building" >&2
  # Maven never removes the jars of a former release.
  [[ -f $spark/pom.xml ]] && ! cmp -s "$root/jobs/dist/pom.xml" "$spark/pom.xml" && rm -rf "$spark"
  local fresh=false
  [[ -d $spark ]] || { fresh=true && echo "infgmc: the first build fetches Spark, and may take some minutes" >&2; }
  # A run in progress keeps reading the old jar, which Maven would overwrite in place.
  rm -f "$jar"
  if ! (cd "$root" && MAVEN_OPTS=${MAVEN_OPTS:--XX:TieredStopAtLevel=1} mvn --batch-mode --quiet -Dquick \
    -Dmaven.test.skip -Dassembly.skipAssembly --projects jobs/dist --also-make package) </dev/null >&2; then
    rm -f "$jar"
    fail "the build failed."
  fi
  cp "$root/jobs/dist/pom.xml" "$spark/pom.xml"
  # A source that is dated in the future would make the jar stale for ever, and this a loop.
  if $fresh && ! is_stale; then "$root/bin/infgmc-prepare" || true; fi
}

if [[ -f $root/lib/infgmc.jar ]]; then
  jar=$root/lib/infgmc.jar
  spark=$root/lib/spark
else
  jar=$root/jobs/target/infgmc.jar
  spark=$root/jobs/dist/target/spark
  if is_stale; then
    # One build at a time; who waited finds the work done.
    {
      command -v flock >/dev/null && flock 9
      if is_stale; then build 9<&-; fi
    } 9<"$root/pom.xml"
  fi
fi
archive=$spark/classes-$java_version.jsa
