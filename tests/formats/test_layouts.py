"""Each kind of table is read as it was meant, at once or after our own advice."""

import re
import shlex

import pytest

import partialcover as pc
from support.advice import advice_in, followed, in_brief, offered, pasted

NEAR = "--radius 5"
AB = "A=p B=q"
LONG = "site,client,distance\nA,p,3\nB,q,2\n"


# The file, its options, how many questions come first, and the instance.
TABLES = [
    # Row numbers from pandas, R and a GIS
    ('"","X","client","A","B"\n"1",1,"p",3,9\n"2",2,"q",9,2\n', NEAR, 0, AB),
    (",Unnamed: 0,A,B\n7,p,3,9\n2,q,9,2\n", NEAR, 0, AB),
    ("OBJECTID,client,A,B,Unnamed: 4\n1,p,3,9,\n2,q,9,2,\n", NEAR, 0, AB),
    ("id,client,A,B\n1,p,1,0\n2,q,0,1\n", "", 0, AB),
    (",tract,A,B\n0,11,3,9\n1,12,9,2\n", NEAR, 1, "A=11 B=12"),
    (",client,north,south\n0,p,3,9\n1,q,9,2\n", NEAR, 1, "north=p south=q"),
    ('"site" "client" "distance"\n"1" "A" "p" 3\n"2" "B" "q" 2\n', NEAR, 0, AB),
    ("A\tB\np\t3\t9\nq\t9\t2\n", NEAR, 0, AB),
    ("id,site,species\n1,A,p\n2,B,q\n", "", 1, AB),
    ("X,Y,InputID,TargetID,Distance\n2.5,48.1,A,p,3\n2.9,48.7,B,q,2\n", NEAR, 1, AB),
    # Other numbers beside a matrix
    ("element,A,B,households\np,3,9,1\nq,9,2,4\n", NEAR, 1, f"{AB} q*4"),
    ("element,A,B,w\np,3,9,1\nq,9,2,4\n", NEAR, 1, f"{AB} q*4"),
    ("element,A,B,weight\np,1,0,1\nq,0,1,1\n", "", 1, AB),
    ("element,name,lat,lon,A,B\np,Pie,1,2,3,9\nq,Quay,1,1,9,2\n", NEAR, 1, AB),
    ("element,A,B,Total\np,1,0,1\nq,0,1,1\n", "", 1, AB),
    ("element,A,B\np,3,9\nq,9,2\nFixed cost,1,4\n", NEAR, 1, "A=p B$4=q"),
    (",p,q,cost\nA,3,9,1\nB,9,2,4\n", NEAR, 1, "A=p B$4=q"),
    ("site,p,q,radius\nA,3,9,9\nB,9,2,1\n", NEAR, 1, "A=p,q B="),
    ("element,A,B,Airport\np,3,9,9\nq,9,2,1\n", NEAR, 0, f"{AB} Airport=q"),
    (
        "id,A,B,pop_2010,pop_2020\np,3,9,1,1\nq,9,2,1,1\n",
        f"{NEAR} --columns ignore=pop_2020",
        1,
        AB,
    ),
    ("element,mill,station,school\np,1,0,0\nq,0,1,0\n", "", 0, "mill=p station=q school="),
    ("element,t_sum,t_cost,t_id\np,1,1,0\n", "", 0, "t_sum=p t_cost=p t_id="),
    (",11,12\np,1,0\nq,0,1\n", "", 0, "11=p 12=q"),
    ("element,oak,elm,Remarks\np,3,9,new\nq,9,2,\n", NEAR, 0, "oak=p elm=q"),
    ("```csv\nelement,A,B\np,1,0\nq,0,1\n```\n", "", 0, AB),
    ("site\tclient\tdistance\nA\tp\t1.500\n", NEAR, 0, "A=p"),
    ("element,A,B,x,y\np,3,9,1,1\nq,9,2,1,1\n", NEAR, 1, AB),
    ("element,oak,elm,pupils\np,3.5,9,1\nq,9,2.5,4\nr,9,9,1\n", NEAR, 1, "oak=p elm=q q*4 r*1"),
    ("element,oak,elm,lat,lon\np,3,9,1,1\nq,9,2,1,1\n", NEAR, 2, "oak=p elm=q"),
    ("client,A,B,All\np,1,0,1\nq,0,1,1\nAll,1,1,2\n", "", 1, AB),
    ("id,x,w\na,1,7\nb,9,7\n", f"{NEAR} --format positions", 0, "a=a b=b"),
    # Ids that sound like something else
    ("client,Depot N,Depot S\np,3,9\nq,9,2\n", NEAR, 0, "Depot N=p Depot S=q"),
    ("element,school,hospital\np,3.5,9\nq,9,2.5\n", NEAR, 0, "school=p hospital=q"),
    ("element,test_cost,test_time\np,3,9\nq,9,2\n", NEAR, 0, "test_cost=p test_time=q"),
    ("ID,A,B,Harbour\np,3,9,9\nq,9,2,9\n", NEAR, 0, f"{AB} Harbour="),
    # Markdown, pandas's to_string, and dashes
    ("| element | A | B |\n|:---|---:|---|\n| p | 1 | 0 |\n| q | 0 | 1 |\n", "", 0, AB),
    ("    11   12\n7  3.0  9.0\n8  9.0  2.0\n", NEAR, 0, "11=7 12=8"),
    ("element,A,B\np,3,-\nq,-,2\n", NEAR, 1, AB),
    # Matrices with ids on one side or none
    ("# A,B\n1,0\n0,1\n", "", 0, "A=1 B=2"),
    ("# my little matrix\n1 0 0\n0 1 1\n", "", 0, "1=1 2=2 3=2"),
    ("3.000000000000000000e+00 9.5e+00\n9.0e+00 2.0e+00\n", NEAR, 0, "1=1 2=2"),
    ("0,1\nTrue,False\nFalse,True\n", "", 0, "0=1 1=2"),
    ("0,1,2\n3,9,9\n9,2,1\n", NEAR, 1, "0=1 1=2 2=2"),
    ("3,9\n9,2\n", NEAR, 1, "1=1 2=2"),
    ("p,1,0\nq,0,1\n", "", 1, "1=p 2=q"),
    ("a,0,7\nb,7,0\n", NEAR, 1, "a=a b=b"),
    ("A,B,C\n0,5,9\n5,0,7\n9,7,0\n", NEAR, 1, "A=A,B B=A,B C=C"),
    ("  3\na\nb 1\nc 9\n 9\n", NEAR, 0, "a=a,b b=a,b c=c"),
    ("3\n1 0 1 9\n2 1 0 9\n3 9 9 0\n", NEAR, 0, "1=1,2 2=1,2 3=3"),
    ("2\nHomo sap 0 9\nPan 9 0\n", NEAR, 0, "Homo sap=Homo sap Pan=Pan"),
    (",a,b,c\na,0,,\nb,1,0,\nc,9,9,0\n", NEAR, 1, "a=a,b b=a,b c=c"),
    (",a,b,c\na,0,1,9\nb,0,0,9\nc,0,0,0\n", NEAR, 1, "a=a,b b=a,b c=c"),
    # Pairs whose ids are numbers, or that have no header
    ("InputID,TargetID,Distance\n1,7,3\n2,8,2\n", NEAR, 1, "1=7 2=8"),
    ("OBJECTID,IN_FID,NEAR_FID,NEAR_DIST,NEAR_RANK\n1,1,7,3,1\n2,2,8,2,1\n", NEAR, 1, "1=7 2=8"),
    (
        "origin_id,destination_id,entry_cost,network_cost,total_cost\n1,7,1,2,3\n2,8,2,4,6\n",
        NEAR,
        1,
        "1=7 2= 8*1",
    ),
    (",i,j,d\n0,1,7,3\n1,1,8,9\n2,2,8,2\n", NEAR, 1, "1=7 2=8"),
    ("id,laden,bezirk,weg\n1,1,7,3\n2,1,8,9\n3,2,7,8\n4,2,8,2\n", NEAR, 1, "1=7 2=8"),
    (",id1,id2,minutes\n0,1,7,3\n1,2,8,2\n", NEAR, 1, "1=7 2=8"),
    ("V1,V2,V3\n1,7,3\n1,8,9\n2,8,2\n", NEAR, 1, "1=7 2=8"),
    ("origin,destination,cost\nA,p,3\nB,q,2\n", NEAR, 1, AB),
    ("site,client,distance,x,y\nA,p,3,1,1\nB,q,2,1,1\n", NEAR, 0, AB),
    ("source,target\nA,p\nB,q\n", "", 1, AB),
    ("A,p,3\nB,q,2\nA,q,9\n", NEAR, 1, AB),
    ("1,7\n2,8\n1,8\n", "", 1, "1=7,8 2=8"),
    ("0 1 {'weight': 4}\n1 2 {'weight': 4}\n", NEAR, 1, "0=0,1 1=0,1,2 2=1,2"),
    ("a b 4\nb c 4\n", NEAR, 1, "a=a,b b=a,b,c c=b,c"),
    ("from,to,distance\na,b,1\n", f"{NEAR} --format distances --symmetric", 0, "a=a,b b=a,b"),
    # Yes and no, lists, and missing values
    ("site,client,ok\nA,p,1\nA,q,0\nB,q,1\n", "", 1, AB),
    ("set,element,included\nA,p,yes\nA,q,no\nB,q,yes\n", "", 1, AB),
    ("set,element,covered\nA,p,Y\nA,q,\nB,q,Y\n", "", 0, AB),
    ("species,pu,amount\np,A,2.5\nq,A,0\nq,B,1\n", "", 2, AB),
    ("set,element\nA,\"['p', 'q']\"\nB,[]\n", "", 1, "A=p,q B="),
    ("set,element\nStore 1,p;q\nStore 2,q\n", "", 1, "Store 1=p,q Store 2=q"),
    ("set,element\nA,p q\nB,p\nC,q\n", "", 1, "A=p,q B=p C=q"),
    ("set,element\nA,p1+p2\nB,p3\n", "", 1, "A=p1,p2 B=p3"),
    ('set,element\nA,"c(1, 2)"\nB,3\n', "", 1, "A=1,2 B=3"),
    ("element,set\np,A|B\nq,B\n", "", 1, "A=p B=p,q"),
    ('site,client\nA,"Bend, OR"\nB,"Salem, OR"\n', "", 0, "A=Bend, OR B=Salem, OR"),
    ("set,element\nA,p\nB,NA\n#N/A,q\n", "", 1, "A=p B= q*1"),
    ("set,element\nA,p\nB,\n", "", 1, "A=p B="),
    ("set,element\nA,EU\nB,NA\n", "", 0, "A=EU B=NA"),
    ("element,A,B\np,3,NA\nq,,2\n", NEAR, 1, AB),
    ("element,A,B\np,x,\nq,,x\n", "", 1, AB),
    # Lines
    (
        "track name=t\nchr1\t0\t9\tA\nchr2\t0\t1\tB\n",
        "",
        0,
        "A=chr1:0 to 9 B=chr2:0 to 1 chr1:0 to 9*9",
    ),
    ("#chrom\tstart\tend\n1\t0\t1\n2\t0\t1\n", "", 0, "1=1:0 to 1 2=2:0 to 1"),
    ("chrom,start,end\nchr1,0,1\n", "", 0, "1=0 to 1"),
    ("id,where,pos\na,chr1,5\nb,chrX,5\n", NEAR, 0, "a=a b=b"),
    ("id,road,position\na,A1,5\nb,A2,5\n", NEAR, 1, "a=a b=b"),
    ("town,km,population\na,10,7\nb,30,1\n", NEAR, 1, "a=a b=b a*7"),
    ("shift,start_time,end_time\na,1,2\n", "", 1, "a=1 to 2"),
    # A set on each line
    ("4 3\n1.5 0 1\n1 2 3\n1 0\n", "", 0, "0$3/2=0,1 1=2,3 2=0"),
    ("3 2\n7 1 2 3\n5 3\n", "", 0, "1$7=1,2,3 2$5=3"),
    ("A\thttp://a\tp\tq\nB\tna\tq\n", "", 0, "A=p,q B=q"),
    ("A\tmine\tp\nB\t\tq\n", "--format gmt", 0, AB),
    ("A: p q\nB: q\n", "", 0, "A=p,q B=q"),
    ("A: ['p', 'q r']\nB: [p]\n", "", 0, "A=p,q r B=p"),
    ("1,7,8\n2,9\n", "", 1, "1=7,8 2=9"),
    ("A,p\nB,p,q\n", "", 1, "A=p B=p,q"),
    # Included and excluded sets
    ("set,p,q,cost,locked_in\nA,1,0,2,1\nB,0,1,1,0\n", "", 0, "A$2=p B=q +A"),
    ("element,A,B\np,1,0\nq,0,1\nlocked_out,1,0\n", "", 0, f"{AB} -A"),
    ("id,position,include\na,0,yes\nb,9,no\n", NEAR, 0, "a=a b=b +a"),
    ("set,element,locked_out\nA,p,TRUE\nB,q,FALSE\n", "", 0, f"{AB} -A"),
    ("id,start,end,status\na,0,1,locked in\nb,0,1,free\n", "", 0, "a=0 to 1 b=0 to 1 +a"),
]


@pytest.mark.parametrize(
    ("text", "options", "questions", "expected"), TABLES, ids=range(len(TABLES))
)
def test_the_first_advice_leads_to_the_instance_meant(
    cli, write, text, options, questions, expected
):
    outcome, refusals = followed(cli, "convert", write("table", text), *shlex.split(options))
    assert (len(refusals), in_brief(outcome.out)) == (questions, expected)
    if refusals:
        assert cli(*pasted(refusals[0])) == outcome


@pytest.mark.parametrize("strict", [[], ["--strict"]], ids=["", "strict"])
@pytest.mark.parametrize(("text", "options"), [row[:2] for row in TABLES], ids=range(len(TABLES)))
def test_each_reading_is_offered_once_with_what_it_reads(cli, write, text, options, strict):
    """The readings are found here by taking every advice, one refusal at a time."""

    def in_any_order(out):
        parts = (part.partition("=") for part in in_brief(out).split())
        return frozenset((name, frozenset(members.split(","))) for name, _, members in parts)

    def readings(*arguments):
        code, out, err = cli(*arguments)
        if code == 0:
            return {in_any_order(out)}
        advice = [words for words in advice_in(err) if words[-1] not in ("R", "T")]
        return set().union(*(readings(*arguments, *words) for words in advice))

    arguments = "convert", write("table", text), *shlex.split(options), *strict
    code, _, err = cli(*arguments)
    found = []
    for result, words in offered(err):
        instance = pc.from_json(out := cli(*words).out)
        found.append(in_any_order(out))
        assert re.match(f"{len(instance.sets)} sets? and {len(instance.elements)} element", result)
        examples = re.findall(r"""set '(.*?)'.*? covers (?:(['"])(.*?)\2|none)""", result)
        assert bool(examples) == bool(instance.sets)
        for name, _, first in examples:
            members = [instance.elements[i] for i in instance.covers[instance.sets.index(name)]]
            assert members[:1] == [first] * bool(first)
    assert len(set(found)) == len(found) == len({result for result, _ in offered(err)})
    assert bool(found) == bool(code)
    if code and "other readings" not in err:
        assert set(found) >= readings(*arguments)


@pytest.mark.parametrize(("text", "options"), [row[:2] for row in TABLES], ids=range(len(TABLES)))
def test_no_advice_is_a_dead_end_even_under_strict(cli, write, text, options):
    """Every offer is taken as an option, and settles the very doubt that it came with."""
    command = ["convert", write("table", text), *shlex.split(options), "--strict"]
    for _ in range(5):
        code, _, err = cli(*command)
        if code == 0:
            assert err == ""
            return
        for offer in advice_in(err):
            after = cli(*command, *offer).err
            assert after != err
            assert not any(words in after for words in ("not apply", "no header does", "Invalid"))
        command += advice_in(err)[0]
    pytest.fail(err)


@pytest.mark.parametrize(
    "text",
    [
        "id,name,lat,lon,pop\n1,a,1,2,3\n2,b,3,2,1\n",
        "id,stop_lat,stop_lon\n1,1,2\n2,3,4\n",
        ",xcoord,ycoord,elevation\n0,1,2,3\n1,3,4,5\n",
        "stop_id,stop_lat,stop_lon\na,1.5,2\nb,3,4.5\n",
        "site,x,y\na,1,2\nb,3,4\n",
        "id,east,north\na,1,2\nb,3,4\n",
        "X,Y,fid,name\n1.5,2,1,a\n3,4,2,b\n",
        "X,Y,id,name,distance\n1.5,2,1,a,7\n3,4,2,b,2\n",
        'WKT,id\n"POINT (1 2)",1\n',
    ],
)
def test_points_in_a_plane_are_refused(write, text):
    with pytest.raises(pc.InputError, match="the distances between them are needed"):
        pc.read(write("points.csv", text), radius=5)


def test_naming_the_format_does_not_make_distances_of_latitudes(write):
    with pytest.raises(pc.InputError, match="the distances between them are needed"):
        pc.read(write("p.csv", "id,lat,long\na,1,2\n"), radius=5, format="distance-matrix")


@pytest.mark.parametrize(
    ("nodes", "questions", "expected"),
    [
        (",client,name,lat,lon,population\n0,p,Pie,1,2,5\n1,q,Quay,1,2,1\n", 0, f"{AB} p*5"),
        ("id,name,population\n1,p,1\n2,q,2\n3,far,3\n", 0, f"{AB} q*2 far*3"),
        ("id,profit,cost\nA,NA,2\nB,NA,1\nC,NA,3\np,1,NA\nq,1,NA\n", 0, "A$2=p B=q C$3="),
        ("id,weight\np,1\nq,3\n", 1, f"{AB} q*3"),
        ("id,cost,status,xloc,yloc\nA,1,2,0,0\nB,1,1,0,0\nC,1,3,0,0\n", 0, f"{AB} C= +A -C"),
        ("id,locked_in,locked_out\nA,TRUE,FALSE\nB,FALSE,TRUE\n", 0, f"{AB} +A -B"),
        ("site,exclude\nB,x\n", 0, f"{AB} -B"),
        ("id,owner,status\nA,me,2\nB,you,1\n", 1, f"{AB} +A"),
        ("id,cost,status\nA,1,open\nB,1,closed\n", 0, AB),
        ("id,cost,status\nA,1,2\nB,1,7\n", 0, AB),
        ("id,cost,existing\nA,1,yes\nB,1,no\n", 0, AB),
    ],
)
def test_tables_of_nodes(cli, write, nodes, questions, expected):
    command = "convert", write("t.csv", LONG), "--radius", 5, "--nodes", write("n.csv", nodes)
    outcome, refusals = followed(cli, *command)
    assert (len(refusals), in_brief(outcome.out)) == (questions, expected)


def test_numeric_ids_of_nodes_are_found_beside_their_names(cli, write):
    table = write("t.csv", "set,element\nA,7\nB,8\n")
    nodes = write("n.csv", "GEOID,NAME,population\n7,Pie,1\n8,Quay,2\n")
    assert in_brief(cli("convert", table, "--nodes", nodes).out) == "A=7 B=8 8*2"


def test_a_position_beside_one_other_number_is_not_taken_for_a_matrix(write):
    with pytest.raises(pc.InputError, match="--format positions"):
        pc.read(write("t.csv", "id,x,w\na,1,7\nb,9,7\n"), radius=5)


def test_advice_about_one_table_leaves_the_other_alone(cli, write):
    table = write("t.csv", "name,client,distance\nA,p,3\nB,q,2\n")
    nodes = write("n.csv", ",id,name,profit\n0,p,Pie,1\n1,q,Quay,2\n")
    outcome, _ = followed(cli, "convert", table, "--radius", 5, "--nodes", nodes, "--strict")
    assert in_brief(outcome.out) == f"{AB} q*2"


@pytest.mark.parametrize(
    ("nodes", "message"),
    [
        ("id,profit\np,1\nq,1\nP,1\n", "it is written 'P' here, and 'p' there"),
        ("id,profit\nx,1\ny,1\n", "the id 'x' is unknown"),
        ("id,include,exclude\nA,yes,yes\n", "both included and excluded"),
        ("id,include\np,yes\n", "'p' is marked as included, but is not a set"),
        ("p,1\nq,2\n", "the header is missing"),
    ],
)
@pytest.mark.filterwarnings("ignore:.*differ only in case")
def test_a_table_of_nodes_that_does_not_fit(write, nodes, message):
    with pytest.raises(pc.InputError, match=message):
        pc.read(write("t.csv", LONG), radius=5, nodes=write("n.csv", nodes))


def test_points_stay_on_their_chromosome_and_bed_ends_are_open(cli, write):
    probes = write("probes.bed", "1\t0\t10\tA\n2\t0\t10\tB\n")
    points = write("points.csv", "id,chrom,pos\np,1,0\nq,2,9\nr,2,10\n")
    assert in_brief(cli("convert", probes, "--nodes", points).out) == f"{AB} r*1"
    for text in "id,pos\np,0\n", "id,chrom,pos\np,chr1,0\n":
        assert "share no group" in cli("convert", probes, "--nodes", write("n.csv", text)).err


def test_strict_reading_in_python(write):
    table = write("t.csv", "set,element,remark\nA,p,new\n")
    with pytest.raises(pc.InputError, match="'remark'"):
        pc.read(table, strict=True)
    assert pc.read(table, strict=True, columns={"ignore": "remark"}).sets == ("A",)
    with pytest.warns(pc.InputWarning, match="'remark'"):
        pc.read(table)
    matrix = write("m.csv", ",p,q\nA,1,1\n")
    assert pc.read(matrix, strict=True, sets_in_rows=True).sets == ("A",)
    with pytest.raises(TypeError):
        pc.read(matrix, transposed=True)


@pytest.mark.parametrize(
    "text",
    ["p ds 10000000 0\n", "p hs 10000000 1\n1\n", "10000000 1\n1 2 3\n", "10000000 1\n5 1 1\n"],
)
def test_a_header_cannot_claim_far_more_than_its_file_has(write, text):
    with pytest.raises(pc.InputError, match="announces 10,000,000"):
        pc.read(write("claim", text))
