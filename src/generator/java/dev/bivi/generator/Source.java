package dev.bivi.generator;

import com.sun.source.tree.CompilationUnitTree;
import com.sun.source.tree.Tree;
import com.sun.source.util.SourcePositions;
import java.io.IOException;
import java.util.List;

/** The text of a file of descriptions, as its author wrote it. */
final class Source {
  final String text;
  final String name;

  private final CompilationUnitTree unit;
  private final SourcePositions positions;

  Source(CompilationUnitTree unit, SourcePositions positions) throws IOException {
    this.unit = unit;
    this.positions = positions;
    text = unit.getSourceFile().getCharContent(false).toString();
    name = unit.getSourceFile().getName().replaceAll(".*[/\\\\]", "");
  }

  int start(Tree tree) {
    return (int) positions.getStartPosition(unit, tree);
  }

  int end(Tree tree) {
    return (int) positions.getEndPosition(unit, tree);
  }

  /** Returns a tree's text on one line. */
  String of(Tree tree) {
    return text.substring(start(tree), end(tree)).replaceAll("\\s+", " ");
  }

  /** Returns the text from the first tree to the last. */
  String spanning(List<? extends Tree> trees) {
    return text.substring(start(trees.get(0)), end(trees.get(trees.size() - 1)));
  }

  IllegalArgumentException fault(Tree tree, String cause) {
    long line = unit.getLineMap().getLineNumber(start(tree));
    return new IllegalArgumentException(name + ":" + line + ": " + cause + ": " + of(tree));
  }
}
