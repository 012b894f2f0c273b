<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
    xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>io.infgmc</groupId>
    <artifactId>infgmc-parent</artifactId>
    <version>0.1.0</version>
  </parent>

  <artifactId>infgmc-driver</artifactId>
  <description>What coordinates tasks: MCMC rounds, subspace reduction, SMC and diagnostics</description>

  <dependencies>
    <dependency>
      <groupId>io.infgmc</groupId>
      <artifactId>infgmc-executors</artifactId>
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
      <groupId>io.infgmc</groupId>
      <artifactId>infgmc-executors</artifactId>
      <type>test-jar</type>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <artifactId>maven-jar-plugin</artifactId>
        <executions>
          <execution>
            <goals>
              <goal>test-jar</goal>
            </goals>
          </execution>
        </executions>
      </plugin>
      <plugin>
        <artifactId>maven-surefire-plugin</artifactId>
        <executions>
          <execution>
            <id>slow-tests</id>
            <configuration>
              <!-- A small run leaves a core idle between its Spark jobs. -->
              <forkCount>2</forkCount>
            </configuration>
          </execution>
        </executions>
      </plugin>
    </plugins>
  </build>
</project>
