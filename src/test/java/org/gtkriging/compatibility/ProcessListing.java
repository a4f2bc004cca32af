package org.gtkriging.compatibility;

import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import org.geotools.api.data.Parameter;
import org.geotools.api.feature.type.Name;
import org.geotools.process.ProcessFactory;
import org.gtkriging.process.KrigingProcessFactory;

/** Lists the processes with their inputs and outputs. */
final class ProcessListing {
    private ProcessListing() {}

    static List<String> lines() {
        ProcessFactory factory = new KrigingProcessFactory();
        List<String> lines = new ArrayList<>();
        // GeoServer files its access rules under this name.
        lines.add("factory " + factory.getClass().getName());
        for (Name name : factory.getNames()) {
            promises(
                            factory.getParameterInfo(name).values(),
                            List.copyOf(factory.getResultInfo(name, Map.of()).values()))
                    .forEach(promise -> lines.add(name + " " + promise));
        }
        return lines;
    }

    /** Outputs keep their order, and the first, which a style draws, stays first. New ones may come between. */
    static List<String> promises(Collection<Parameter<?>> inputs, List<Parameter<?>> outputs) {
        List<String> lines = new ArrayList<>();
        // In one line, since a further required input breaks every request.
        lines.add("requires "
                + inputs.stream()
                        .filter(input -> input.isRequired() || input.getMinOccurs() > 0)
                        .map(Parameter::getName)
                        .sorted()
                        .toList());
        for (Parameter<?> input : inputs) {
            lines.add("input " + input.getName() + " is a " + input.getType().getTypeName());
            if (input.getMaxOccurs() != 1) {
                lines.add("input " + input.getName() + " may be repeated");
            }
        }
        for (int i = 0; i < outputs.size(); i++) {
            String output = "output " + outputs.get(i).getName();
            lines.add(output + " is a " + outputs.get(i).getType().getTypeName());
            if (i == 0) {
                lines.add(output + " comes first");
            }
            outputs.subList(i + 1, outputs.size()).forEach(later -> lines.add(output + " precedes " + later.getName()));
        }
        return lines;
    }
}
