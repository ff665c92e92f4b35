package dev.bivi.bench.run;

import java.util.List;
import java.util.stream.Stream;

/** The arguments of a command of bivi, to be timed as a whole process. */
record ProcessJob(String name, List<String> arguments) {
  List<String> with(String... more) {
    return Stream.concat(arguments.stream(), Stream.of(more)).toList();
  }
}
