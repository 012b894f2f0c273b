<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
    xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>io.infgmc</groupId>
    <artifactId>infgmc-parent</artifactId>
    <version>0.1.0</version>
  </parent>

  <artifactId>infgmc-bench</artifactId>
  <description>Benchmarks, built only with -Pbench and run by the scripts beside this file</description>

  <properties>
    <jmh.version>1.37</jmh.version>
    <error.prone>-Xplugin:ErrorProne -XepExcludedPaths:.*/jmh_generated/.* -Xep:ArrayRecordComponent:OFF</error.prone>
    <null.away>-Xep:NullAway:ERROR -XepOpt:NullAway:AnnotatedPackages=io.infgmc -XepOpt:NullAway:CustomInitializerAnnotations=org.openjdk.jmh.annotations.Setup</null.away>
  </properties>

  <dependencies>
    <dependency>
      <groupId>io.infgmc</groupId>
      <artifactId>infgmc-driver</artifactId>
    </dependency>
    <dependency>
      <groupId>org.apache.spark</groupId>
      <artifactId>spark-core_${scala.binary.version}</artifactId>
    </dependency>
    <dependency>
      <groupId>org.apache.spark</groupId>
      <artifactId>spark-mllib-local_${scala.binary.version}</artifactId>
    </dependency>
    <dependency>
      <groupId>org.openjdk.jmh</groupId>
      <artifactId>jmh-core</artifactId>
      <version>${jmh.version}</version>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <artifactId>maven-compiler-plugin</artifactId>
        <configuration>
          <annotationProcessorPaths combine.children="append">
            <path>
              <groupId>org.openjdk.jmh</groupId>
              <artifactId>jmh-generator-annprocess</artifactId>
              <version>${jmh.version}</version>
            </path>
          </annotationProcessorPaths>
        </configuration>
      </plugin>
      <plugin>
        <artifactId>maven-dependency-plugin</artifactId>
        <executions>
          <execution>
            <phase>compile</phase>
            <goals>
              <goal>build-classpath</goal>
            </goals>
            <configuration>
              <includeScope>runtime</includeScope>
              <outputFile>${project.build.directory}/classpath.txt</outputFile>
            </configuration>
          </execution>
        </executions>
      </plugin>
    </plugins>
  </build>
</project>
