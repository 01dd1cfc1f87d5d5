//! The keys of what connects stages: arcs, return streams and correlations.

use crate::network::keys::Kind::{Flow, FlowDeviation, Id, Ids, Number, Share, Time};
use crate::network::keys::Range::{Between, Fraction, Positive};
use crate::network::keys::{declare_keys, optional, required};

declare_keys! {
    prefix = "";
    /// A forward flow from a supplier to its customer.
    #[derive(Default)]
    pub struct Arc {
        /// The supplier's id.
        pub from: String = required(Id).fixed().first_release()
            .headings("source supplier origin upstream predecessor fromid fromstage fromnode sourcestage"),
        /// The customer's id.
        pub to: String = required(Id).fixed().first_release()
            .headings(
                "destination target customer downstream successor toid tostage tonode destinationstage",
            ),
        /// Units of the supplier's item in one unit of the customer's. The default is 1.
        #[serde(skip_serializing_if = "Option::is_none")]
        pub units: Option<f64> = optional(Number).range(Positive).unstated(1.0).first_release()
            .headings("quantity qty quantityper qtyper usage multiplier"),
        /// The time in transport, which the customer's stock covers. The default is 0.
        #[serde(skip_serializing_if = "Option::is_none")]
        pub time: Option<f64> = optional(Time).unstated(0.0)
            .headings(
                "transittime transporttime transportationtime shippingtime traveltime transit \
                 transitleadtime leadtime duration",
            ),
    }
}

declare_keys! {
    prefix = "";
    /// A return stream: a by-product, a share of customer demand, or an independent flow.
    #[derive(Default)]
    pub struct Return {
        /// The id of the stage that receives the stream.
        pub to: String = required(Id).fixed().first_release().headings("destination target toid tostage"),
        /// The stage whose regular order yields the stream.
        #[serde(skip_serializing_if = "Option::is_none")]
        pub by_product_of: Option<String> = optional(Id).first_release().headings("byproduct"),
        /// The stages whose customer demand comes back.
        #[serde(skip_serializing_if = "Option::is_none")]
        pub demand_of: Option<Vec<String>> = optional(Ids).first_release(),
        /// Units returned per unit ordered (`by_product_of`) or demanded (`demand_of`).
        #[serde(skip_serializing_if = "Option::is_none")]
        pub fraction: Option<f64> = optional(Share).first_release().headings("share rate returnrate"),
        /// The mean per period of an independent stream.
        #[serde(skip_serializing_if = "Option::is_none")]
        pub mean: Option<f64> = optional(Flow).first_release().headings("avg average"),
        /// The standard deviation per period of an independent stream.
        #[serde(skip_serializing_if = "Option::is_none")]
        pub sd: Option<f64> = optional(FlowDeviation).in_unit_of("mean").first_release()
            .headings("std stdev stddev standarddeviation sigma"),
        /// The time until the stream can be used; for a by-product, after its source's lead time.
        pub time: f64 = required(Time).first_release().headings("leadtime processingtime returntime"),
    }
}

declare_keys! {
    prefix = "customer_returns.";
    /// Returns from all customers: 3/4 are recovered where they were sold, and 1/8 is recycled.
    #[derive(Default)]
    pub struct CustomerReturns {
        /// The share of demand that comes back, from 0 to 1.
        pub rate: f64 = required(Share).range(Fraction).first_release(),
        /// Recovery takes this time for each unit of `rate / 8` of the total mean demand.
        pub recovery_time_per_unit: f64 = required(Number).first_release(),
        /// The time until recycled material can be used. Needed with `recycle_to`.
        #[serde(skip_serializing_if = "Option::is_none")]
        pub recycling_time: Option<f64> = optional(Time).first_release(),
        /// The stages that each receive `rate / 8` of all customer demand.
        #[serde(default, skip_serializing_if = "Vec::is_empty")]
        pub recycle_to: Vec<String> = optional(Ids).first_release(),
    }
}

declare_keys! {
    prefix = "";
    /// The correlation of two customer demands within a period.
    #[derive(Default)]
    pub struct Correlation {
        /// The ids of two stages with demand.
        pub between: [String; 2] = required(Ids).first_release().headings("pair stages"),
        /// The correlation coefficient, from -1 to 1.
        pub rho: f64 = required(Share).range(Between(-1, 1)).first_release()
            .headings("correlation coefficient"),
    }
}
