//! Dated tables beside stages and arcs.

use super::{Tables, assert_demand, shop, stage};

fn network(stages: &str) -> Tables {
    shop().without("items").without("lanes").with("stages", stages).with("arcs", "from,to\nhub,A\n")
}

const WITHOUT_DEMAND: &str = "id,time (weeks),holding_cost\nhub,4,1\nA,1,2\n";
const WITH_DEMAND: &str = "id,time (weeks),holding_cost,demand_mean,demand_sd\nhub,4,1,,\nA,1,2,5,1\n";

#[test]
fn stages_get_their_demand_and_their_times() {
    let receipts = "id,ordered,received\nhub,2024-01-01,2024-01-08\nhub,2024-01-01,2024-01-15\nhub,2024-01-01,2024-01-22\n";
    let loaded =
        network(WITHOUT_DEMAND).and("history", "2024-01-08,A,west,0").with("receipts", receipts).load();
    assert_demand(&loaded, "A", 20.0, 10.0);
    assert_eq!((stage(&loaded, "hub").time, stage(&loaded, "hub").time_sd), (2.0, Some(1.0)));
    assert_eq!(loaded.history().unwrap().series[0].id, "A");
    assert_demand(&network(WITH_DEMAND).load(), "A", 5.0, 1.0);
}

#[test]
fn a_stray_table_beside_a_whole_network_only_warns() {
    let stray = "Version,Changed by\n1,Ann\n";
    let tables = network(WITH_DEMAND).with("history", stray).with("items", "item,unit_cost\nA,x\n");
    assert_demand(&tables.warns(&["\"items\" is not used"]), "A", 5.0, 1.0);
    tables.warns(&["history.csv, line 1", "not used", "no column date"]);
    assert!(network(WITHOUT_DEMAND).with("history", stray).try_load().is_err());
    let sales = network(WITH_DEMAND).without("history").with("sales", "date,item,qty\n1,hub,4\n2,hub,9\n");
    assert_eq!(stage(&sales.warns(&["\"sales\" is not used"]), "hub").demand, None);
}

#[test]
fn a_column_of_the_stages_can_be_chosen_too() {
    let tables = network(&WITH_DEMAND.replace("demand_mean", "pull")).without("history");
    assert_demand(&tables.set("columns.stages.demand_mean,pull").load(), "A", 5.0, 1.0);
}
