package org.gtkriging.internal.fit;

import java.util.ArrayList;
import java.util.List;
import org.gtkriging.internal.data.Frame;
import org.gtkriging.internal.diagnostic.Refusal;
import org.gtkriging.internal.diagnostic.Warnings;
import org.gtkriging.internal.likelihood.SharedStructure;
import org.gtkriging.internal.text.Numbers;
import org.gtkriging.internal.variogram.Family;
import org.gtkriging.internal.variogram.ModelTemplate;
import org.gtkriging.internal.variogram.Parameter;
import org.gtkriging.internal.variogram.Structure;
import org.jspecify.annotations.Nullable;

/**
 * Joins the direct and cross models that a user wrote into one linear model of coregionalisation. Structures of
 * different models whose given parameters agree become one component, and a model that is {@code auto} has a free sill
 * in every component.
 */
final class TemplateMerger {
    private TemplateMerger() {}

    /** The components; none if every model is {@code auto}. */
    static List<SharedStructure> of(FitRequest request, int variables, Frame frame, Warnings warnings) {
        List<ModelTemplate> models = variables == 1
                ? List.of(request.model())
                : List.of(request.model(), request.secondaryModel(), request.crossModel());
        List<Structure> forms = new ArrayList<>();
        List<double[]> sills = new ArrayList<>();
        for (int m = 0; m < models.size(); m++) {
            List<Integer> taken = new ArrayList<>();
            for (Structure structure : models.get(m).structuresIn(frame, warnings)) {
                int at = insert(structure.with(Parameter.SILL, 1), forms, taken);
                if (at == sills.size()) {
                    sills.add(unwrittenSills(models));
                }
                sills.get(at)[m] = structure.sill();
                taken.add(at);
            }
        }
        boolean autoDirect =
                variables > 1 && (models.get(0).isAuto() || models.get(1).isAuto());
        if (autoDirect && !forms.isEmpty() && !forms.contains(Structure.nugget(1))) {
            forms.add(0, Structure.nugget(1));
            sills.add(0, unwrittenSills(models));
        }
        List<SharedStructure> components = new ArrayList<>();
        for (int c = 0; c < forms.size(); c++) {
            double[] sill = sills.get(c);
            components.add(requireValid(new SharedStructure(forms.get(c), sill[0], sill[1], sill[2])));
        }
        return components;
    }

    private static double[] unwrittenSills(List<ModelTemplate> models) {
        double[] sills = new double[3];
        for (int m = 0; m < models.size(); m++) {
            sills[m] = models.get(m).isAuto() ? Double.NaN : 0;
        }
        return sills;
    }

    /** Merges a form into the first one not yet taken that agrees with it, or else appends it. */
    private static int insert(Structure form, List<Structure> forms, List<Integer> taken) {
        for (int at = 0; at < forms.size(); at++) {
            Structure merged = taken.contains(at) ? null : merged(forms.get(at), form);
            if (merged != null) {
                forms.set(at, merged);
                return at;
            }
        }
        forms.add(form);
        return forms.size() - 1;
    }

    private static @Nullable Structure merged(Structure first, Structure second) {
        Structure merged = first;
        for (Parameter parameter : Parameter.values()) {
            double value = second.get(parameter);
            if (Double.isNaN(first.get(parameter))) {
                merged = merged.with(parameter, value);
            } else if (!Double.isNaN(value) && value != first.get(parameter)) {
                return null;
            }
        }
        return first.family() == second.family() ? merged : null;
    }

    private static SharedStructure requireValid(SharedStructure component) {
        boolean absent = component.primary() == 0 || component.secondary() == 0;
        double most = absent ? 0 : Math.sqrt(component.primary()) * Math.sqrt(component.secondary());
        if (Math.abs(component.cross()) > most * (1 + 1e-12)) {
            Family family = component.family();
            String name = family.nameOf(Parameter.SILL);
            String given = Numbers.exact(component.cross());
            throw absent
                    ? new Refusal("invalid-model.cross-structure-unshared", family.text(), name, given)
                    : new Refusal("invalid-model.cross-sill-too-large", family.text(), name, given, most);
        }
        return component;
    }
}
