//! The columns of the planning tables, with the names that SAP, Odoo, Dynamics and frePPLe give them.
//!
//! Names are in [simplified] form, best first: where a table has two of them, the earlier is read.

use std::sync::LazyLock;

use stockfront_model::network::keys::{Key, Kind, Part, optional, simplified};

use crate::files::topic::Topic;

const ITEM: &str = "sku itemid itemnumber itemno itemcode productsku productnumber productcode internalreference \
    defaultcode materialnumber material matnr partnumber partno stockcode articlenumber product productid \
    productvariant orderlinesproduct part article artikel artikelnummer";

const LOCATION: &str = "locationid locationcode plant plnt werks werk warehouse warehouseid warehousecode \
    inventlocationid shippingwarehouseid receivingwarehouseid coveragewarehouseid site siteid inventsiteid \
    productionsiteid facility dc store branch depot territory";

const VALID_FROM: &str =
    "startdate startingdate fromdate effectivestart effectivefrom effectivedate validfromdate datuv";

const VALID_TO: &str =
    "enddate endingdate todate effectiveend effectiveto expirydate validtodate validuntil datub";

const QUANTITY: &str = "qty orderquantity orderqty orderedquantity orderedqty qtyordered quantityordered \
    orderedsalesquantity salesquantity salesqty quantitysold qtysold unitssold kwmeng productuomqty \
    orderlinesquantity menge billedquantity fkimg deliveryquantity lfimg shippedquantity qtyshipped \
    invoicedquantity qtyinunitofentry quantityinune units demand";

const DATE: &str = "orderdate dateorder salesdate demanddate requesteddeliverydate requestedshippingdate due \
    duedate documentdate audat postingdate pstngdate budat invoicedate billingdate fkdat shipmentdate shipdate \
    deliverydate goodsissuedate wadatist transactiondate physicaldate forecastdate startdate createdon erdat \
    weekstart weekstarting weekending yearweek yearmonth calendarweek calendarmonth day week month period bucket";

const SUPPLY: Kind = Kind::Choice(&[
    "make made manufacture manufactured production prodorder assembly e",
    "move moved transfer",
    "buy bought purchase purchased purchaseorder",
    // SAP's F covers purchases and transfers, and its X leaves all open.
    "external f",
    "any both x",
]);

/// Headings whose unit goes without saying in the program that writes them.
const IMPLIED_UNITS: [(&str, &str); 3] = [
    (
        "days",
        "plifz planneddeliverytime planneddelivtime pldelivtime producedelay manufleadtime vendorsdeliveryleadtime",
    ),
    ("working days", "dzeit inhouseproduction inhouseproductiontime"),
    ("%", "ausch"),
];

/// A column whose names are ranked, as those of a [newer](Key::is_newer) key are.
fn column(path: &'static str, kind: Kind, names: &[&str]) -> Key {
    optional(kind).named(path).headings(names.join(" ").leak())
}

fn needed(path: &'static str, kind: Kind, names: &[&str]) -> Key {
    Key { required: true, ..column(path, kind, names) }
}

fn master(location: Key) -> Vec<Key> {
    let of_stage = |key: &Key| {
        let synonyms = [key.synonyms, key.export_synonyms].join(" ").leak();
        Key { required: false, is_newer: true, synonyms, ..*key }
    };
    let stage = Part::Stages.keys().iter().filter(|key| !["id", "item", "location"].contains(&key.path));
    let supply =
        "procurementtype beskz replenishmentsystem defaultordertype plannedordertype makeorbuy makebuy";
    let make_time = "inhouseproductiontime inhouseproduction dzeit manufacturingleadtime manufleadtime \
        producedelay productionleadtime daystomanufacture";
    let own = [
        column("supply", SUPPLY, &[supply]),
        column("make_time", Kind::ProcessingTime, &[make_time]),
        column("price_unit", Kind::Number, &["peinh pricequantity unitcostquantity"]),
    ];
    [needed("item", Kind::Id, &[ITEM, "no id name"]), location]
        .into_iter()
        .chain(stage.map(of_stage))
        .chain(own)
        .collect()
}

fn bom() -> Vec<Key> {
    let parent = "parentitem parentsku parentid parentmaterial parentitemno productassembly assembly \
        manufactureditemnumber productionbomno headermaterial finishedgood producttmplid";
    let component = "componentitem componentsku componentid componentnumber bomcomponent idnrk child childitem \
        bomlinescomponent bomlineidsproductid componentscomponent";
    let quantity = "bomlinesquantity bomlineidsproductqty componentsquantity quantityper qtyper perassemblyqty \
        componentquantity componentqty compqtybun compqtycun menge qty units usage";
    vec![
        needed("parent", Kind::Id, &[parent]),
        needed("component", Kind::Id, &[component]),
        needed("quantity", Kind::Number, &[quantity]),
        column("location", Kind::Id, &[LOCATION]),
        column("base_quantity", Kind::Number, &["baseqty bmeng quantitydenominator perseries"]),
        column("scrap", Kind::Share, &["componentscrap scraprate scrappercent scrappct ausch"]),
        column("alternative", Kind::Id, &["alternativebom altbom stlal"]),
        column("valid_from", Kind::Text, &[VALID_FROM]),
        column("valid_to", Kind::Text, &[VALID_TO]),
        // It stands for whichever of the parent and the component has no column.
        column("item", Kind::Id, &[ITEM, "no"]),
    ]
}

fn lanes() -> Vec<Key> {
    let from = "fromlocation sourcelocation origin source fromwarehouse fromsite fromplant supplyingplant reswk \
        transferfromcode shipfrom";
    let to = "tolocation destinationlocation destination towarehouse tosite toplant receivingplant transfertocode \
        shipto location plant werks";
    let time = "transittime transporttime transportationtime transitleadtime shippingtime traveltime transit \
        transport leadtime duration planneddeliverytime planneddelivtime plifz";
    vec![
        needed("from", Kind::Id, &[from]),
        needed("to", Kind::Id, &[to]),
        needed("time", Kind::ProcessingTime, &[time]),
        column("item", Kind::Id, &[ITEM]),
        column(
            "time_sd",
            Kind::Time,
            &["transittimesd transittimestddev leadtimesd leadtimestddev timestddev sd"],
        )
        .in_unit_of("time"),
        column("share", Kind::Share, &["quota split sourcingshare"]),
    ]
}

fn dated(quantity: &str) -> Vec<Key> {
    let unit = "uom unitofmeasure unitofmeasurecode baseunitofmeasure baseunit salesunit salesunitsymbol meins \
        vrkme bun productuom";
    let status =
        "state orderstatus linestatus salesorderlinestatus movementtype bwart entrytype keyfigure measure";
    vec![
        needed("date", Kind::Text, &[DATE]),
        needed("item", Kind::Id, &[ITEM, "id stage stageid no"]),
        needed("quantity", Kind::Quantity, &[quantity, QUANTITY, "sales"]),
        column("location", Kind::Id, &[LOCATION]),
        column("year", Kind::Id, &["calendaryear"]),
        column("unit", Kind::Id, &[unit]),
        column("status", Kind::Id, &[status]),
    ]
}

fn receipts() -> Vec<Key> {
    let ordered = "orderdate dateordered orderedon podate purchaseorderdate dateorder confirmationdate dateapprove \
        documentdate bedat orderingdate startdate";
    let received = "receiptdate datereceived receivedon receiveddate goodsreceiptdate grdate arrival arrivaldate \
        effectivedate datedone postingdate budat deliverydate enddate";
    vec![
        needed("item", Kind::Id, &[ITEM, "id stage stageid no"]),
        needed("ordered", Kind::Text, &[ordered]),
        needed("received", Kind::Text, &[received]),
        column("location", Kind::Id, &[LOCATION]),
        column("quantity", Kind::Quantity, &["receivedquantity qtyreceived", QUANTITY]),
    ]
}

static KEYS: LazyLock<[Vec<Key>; 7]> = LazyLock::new(|| {
    [
        master(column("location", Kind::Id, &[LOCATION])),
        master(needed("location", Kind::Id, &[LOCATION])),
        bom(),
        lanes(),
        dated("actual actuals"),
        dated("forecast forecastquantity forecastqty forecasttotal plannedquantity plnmg"),
        receipts(),
    ]
});

impl Topic {
    /// The columns that the table may have.
    pub fn keys(self) -> &'static [Key] {
        &KEYS[self as usize]
    }
}

/// `heading`, with the unit that its program implies.
pub(super) fn with_implied_unit(heading: &str) -> String {
    let word = simplified(heading);
    match IMPLIED_UNITS.iter().find(|(_, names)| names.split(' ').any(|name| name == word)) {
        Some((unit, _)) => format!("{heading} ({unit})"),
        None => heading.to_owned(),
    }
}
