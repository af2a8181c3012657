package org.erplens.explain.cells;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.erplens.data.Epochs;
import org.erplens.data.Montage;
import org.erplens.data.Planes;
import org.erplens.data.Progress;
import org.erplens.data.Step;
import org.erplens.data.TrialTable;
import org.erplens.data.Trials;
import org.erplens.explain.Maps;
import org.erplens.stats.Neighbours;
import org.erplens.stats.design.Design;
import org.erplens.stats.design.EffectClusters;
import org.erplens.stats.design.Factor;
import org.erplens.stats.design.Model;

/**
 * A map for each person in each cell of a design, such as their ERP or their mean attribution.
 *
 * @param axes trials that are laid out as the maps are
 * @param maps one for each row of the design; empty where there is none
 */
public record CellMaps(Design design, Trials axes, List<float[]> maps) {
  /** The means of each row's trials. */
  public static CellMaps of(Design design, Trials trials) {
    return new CellMaps(
        design,
        trials,
        design.members(trials.table()).stream()
            .map(own -> own.length == 0 ? new float[0] : Planes.mean(trials, own))
            .toList());
  }

  public boolean has(int row) {
    return maps.get(row).length > 0;
  }

  public boolean isEmpty() {
    return design.rowsIn(Map.of()).noneMatch(this::has);
  }

  /** Each map less the same person's in the reference class, which itself has none. */
  public CellMaps differences() {
    int[] references = design.referenceRows();
    List<float[]> less = new ArrayList<>();
    for (int row = 0; row < references.length; row++) {
      int reference = references[row];
      boolean both = reference >= 0 && reference != row && has(row) && has(reference);
      less.add(both ? maps.get(row).clone() : new float[0]);
      if (both) {
        Maps.add(less.get(row), maps.get(reference), -1);
      }
    }
    return new CellMaps(design, axes, less);
  }

  /** The maps of one class alone. */
  public CellMaps only(String label) {
    return new CellMaps(
        design,
        axes,
        design
            .rowsIn(Map.of())
            .mapToObj(
                row -> design.rows().get(row).label().equals(label) ? maps.get(row) : new float[0])
            .toList());
  }

  /** The maps of the rows with these levels. */
  public List<float[]> in(Map<String, String> levels) {
    return design.rowsIn(levels).filter(this::has).mapToObj(maps::get).toList();
  }

  /** A cluster test of each effect; none if there are too few people. */
  public List<EffectClusters> clusters(long seed, int threads, Progress progress) {
    int rows = maps.stream().mapToInt(map -> map.length).max().orElse(0) / axes.time().samples();
    List<int[]> neighbours =
        rows > 1 && axes instanceof Epochs
            ? Neighbours.onScalp(axes.channels().stream().map(Montage::position).toList())
            : Neighbours.inLine(rows);
    return Model.of(design, this::has)
        .map(model -> EffectClusters.of(model, maps::get, neighbours, seed, threads, progress))
        .orElse(List.of());
  }

  /** The maps as trials, with their cell, their person's columns and the count of their trials. */
  public Trials asTrials() {
    List<int[]> members = design.members(axes.table());
    List<Map<String, String>> rows = new ArrayList<>();
    design
        .rowsIn(Map.of())
        .filter(this::has)
        .forEach(
            index -> {
              Design.Row row = design.rows().get(index);
              Map<String, String> cells = new LinkedHashMap<>(row.person().columns());
              cells.putAll(row.cell());
              cells.remove(Factor.CLASS);
              cells.put(TrialTable.LABEL, row.label());
              cells.put(TrialTable.SUBJECT, row.person().name());
              cells.put("kept", String.valueOf(members.get(index).length));
              rows.add(cells);
            });
    return axes.withTrials(in(Map.of()), TrialTable.ofRows(rows, design.classes().levels()))
        .withStep(new Step("average", "The trials of each person were averaged in each cell."));
  }
}
