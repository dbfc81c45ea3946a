package dev.sluice.fraud;

import dev.sluice.support.ServiceMain;
import org.springframework.boot.autoconfigure.SpringBootApplication;
import org.springframework.boot.context.properties.EnableConfigurationProperties;
import org.springframework.context.annotation.Bean;

@SpringBootApplication(proxyBeanMethods = false)
@EnableConfigurationProperties(FraudProperties.class)
public class FraudApplication {
    public static void main(String[] args) {
        ServiceMain.run(FraudApplication.class, args);
    }

    @Bean
    FraudTopology fraudTopology(FraudProperties properties) {
        return new FraudTopology(properties);
    }
}
