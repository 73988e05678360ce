package org.ggm4j.backend.openblas;

import org.ggm4j.contract.BackendContract;
import org.ggm4j.spi.BackendProvider;

class OpenBlasContractTest extends BackendContract {
    @Override
    protected BackendProvider provider() {
        return new OpenBlasProvider();
    }
}
