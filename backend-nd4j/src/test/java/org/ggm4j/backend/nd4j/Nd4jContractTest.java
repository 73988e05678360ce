package org.ggm4j.backend.nd4j;

import org.ggm4j.contract.BackendContract;
import org.ggm4j.spi.BackendProvider;

class Nd4jContractTest extends BackendContract {
    @Override
    protected BackendProvider provider() {
        return new Nd4jProvider();
    }
}
