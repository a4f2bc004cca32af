package org.gtkriging.process;

import java.awt.RenderingHints;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.geotools.api.data.Parameter;
import org.geotools.api.feature.type.Name;
import org.geotools.api.util.InternationalString;
import org.geotools.feature.NameImpl;
import org.geotools.process.Process;
import org.geotools.process.ProcessFactory;
import org.geotools.util.SimpleInternationalString;
import org.gtkriging.internal.Version;
import org.jspecify.annotations.Nullable;

/**
 * The processes of the namespace {@code kriging}. Their inputs come from the table of settings, which annotations
 * could only repeat. GeoServer files its access rules under this class's name, so that must never change.
 */
public final class KrigingProcessFactory implements ProcessFactory {
    private static final String NAMESPACE = "kriging";

    /** GeoTools may make several factories; limits and cache are for the whole server. */
    private static final Server SERVER = new Server(System::getProperty);

    @Override
    public InternationalString getTitle() {
        return new SimpleInternationalString("Kriging");
    }

    @Override
    public Set<Name> getNames() {
        return Arrays.stream(Service.values())
                .map(KrigingProcessFactory::name)
                .collect(Collectors.toCollection(LinkedHashSet::new));
    }

    @Override
    public InternationalString getTitle(Name name) {
        return new SimpleInternationalString(service(name).title());
    }

    @Override
    public InternationalString getDescription(Name name) {
        return new SimpleInternationalString(service(name).description());
    }

    @Override
    public String getVersion(Name name) {
        return Version.text();
    }

    @Override
    public boolean supportsProgress(Name name) {
        return true;
    }

    @Override
    public Map<String, Parameter<?>> getParameterInfo(Name name) {
        return Inputs.describe(service(name));
    }

    @Override
    public Map<String, Parameter<?>> getResultInfo(Name name, @Nullable Map<String, Object> inputs) {
        return Outputs.describe(service(name));
    }

    @Override
    public Process create(Name name) {
        return new KrigingProcess(service(name), SERVER);
    }

    @Override
    public boolean isAvailable() {
        return true;
    }

    @Override
    public Map<RenderingHints.Key, ?> getImplementationHints() {
        return Map.of();
    }

    private static Name name(Service service) {
        return new NameImpl(NAMESPACE, service.localName);
    }

    private static Service service(Name name) {
        return Arrays.stream(Service.values())
                .filter(service -> name(service).getLocalPart().equals(name.getLocalPart()))
                .findFirst()
                .orElseThrow(() -> new IllegalArgumentException("There is no process " + name + "."));
    }
}
