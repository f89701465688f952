// Most bytes of one legacy code page are valid in another. What tells them apart is whether they spell common
// characters: those of everyday writing, of places, and of plants and their instruments.

const HANZI = new Set(`
一二三四五六七八九十百千万零个两第号的了是在不有和与及或为以于到从对把被这那他她我你们其此每各所之也都就还又而但如
上下左右前后内外中东西南北里间边部区域大小多少高低长短新旧老主副总分全半正反公共年月日时秒周期今天早晚春夏秋冬
人员工作用户名称账帐角色权限路径授予读写数据库表序列元管理系统安维护运营行操控制监测检查试验审核批准备注说明描述
截止至效过永久临无否可能要需应该已未将会开关启停始结束入出进退增加删除修改更换建立创设置配导保存记录报告警故障状态
厂场站车线台组机器械装产品生业务项目程序型类别种级层楼房室园门口道段位点节网络通信息号码编源能电力气水火风光热冷油
煤矿钢铁铝铜金属材料化石炼焦烧炉锅泵阀罐塔箱柜池仓井管缸轴轮叶片桨齿带板桥架缆杆塘坝闸库馈母相频率功压流温湿度速
量重质浓密液转振动位移角向值均累计额定实际标参传感仪采集发送输变逆整储充放耗损负荷载伏阳太照空调排供给回循环净污
处燃汽蒸冲焊涂包印刷切割磨铸锻轧注塑装卸物货运交航船港铁轨隧客服销售财政办事研究技术科学院校医药食农林牧土木
国家省市县镇村州京津沪渝海江河湖山川岛城广深圳苏浙杭宁徽皖福厦赣鲁济青豫郑武汉湘沙粤莞佛桂琼成贵云藏陕甘肃疆蒙辽吉
黑龙沈连哈尔滨华美德英联合团司企商店社民众本基础平面体方法式样因果原由情况问题意见现代化性心手头身自己同等比较最很
好常特专单双复混子文字图像视音声色红黄蓝绿白得地着来去起做看想知使让接收取选择引领责任职岗班队王李张刘陈杨赵吴
孙朱胡郭何罗只没再次条件份些当然经常解决提示显支持服模拟智慧边缘端终心居住宅街桩氧氢氮碳硫尘烟雨雪露`);

const HANGUL = new Set(`
가각간갈감갑값강같개객거건걸검것게겨격견결겸경계고곡곤골곳공과곽관광괴교구국군굴궁권귀규균그극근글금급기긴길김
나낙난날남납낭내냉너넘네넷녀년념녕노녹논농높뇌누눈뉴느는늘능니님다닥단달담답당대댐더덕던데덴델도독돈돌동되된될두
둔드득든들등디딩따때또라락란람랑래랙램략량러럼레렉렌려력련렬령례로록론롤롯료룡루룸룹류륙률르른를름리릭린릴림립링
마막만많말망매맥머먼메멘며면명모목몰몸못무문물뮬미민밀및바박반받발밤방배백밸버번벌범법베벤벨벽변별병보복본볼봇봉
부북분불브블비빈빌빙사삭산살삼상새색생샘서석선설섬섭성세센셀셋션소속손솔송쇄수숙순술쉬스슬습승시식신실심십쓰씨
아악안알암압앙애액앱야약양어억언얼엄업없에엔엘여역연열염엽영예오옥온올옵와완왕외요욕용우욱운울움웅워원월웨위유육
윤율융으은을음읍응의이익인일읽임입있자작잔잠장재저적전절점접정제젝조족존종좌주죽준줄중즈즉증지직진질집징
차착찬참창채책처척천철첨청체초촉촌총최추축춘출충취측층치칙친칠침칭카칸캐커컨컴케코콘콜쿠크클큰키킹타탁탄탈탐탑탕
태택탱터턴털테텍텐템토톤통퇴투튜트특티팀팅파판팔패팩팬퍼펌페편평폐포폭폴표푸품풍프플피필핑하학한할함합항해핵행향
허헌험혁현혈협형혜호혹혼홀홍화확환활황회획효후훈휴흐흑흡흥희히힘`);

const SAMPLE_BYTES = 20_000;

/** The start of the runs of bytes beyond ASCII, each with the byte after it, which may be a character's second. */
function sampleOf(bytes: Uint8Array): Uint8Array {
  const sample: number[] = [];
  let inRun = false;
  for (const byte of bytes) {
    if (byte >= 0x80) sample.push(byte);
    else if (inRun && sample.push(byte, 0x20) > SAMPLE_BYTES) break;
    if (sample.length > 2 * SAMPLE_BYTES) break;
    inRun = byte >= 0x80;
  }
  return Uint8Array.from(sample);
}

/** Chinese has mostly pairs from GB2312, both bytes high, or the four-byte form. `ée` is valid, but neither. */
function hasChinesePairs(bytes: Uint8Array): boolean {
  let lead = 0;
  for (let i = 0; i < bytes.length; i++) {
    if ((bytes[i] ?? 0) < 0x80) continue;
    const next = bytes[++i] ?? 0;
    lead += next >= 0xa1 || (next >= 0x30 && next <= 0x39) ? 1 : -1;
  }
  return lead >= 0;
}

function shareOf(sample: Uint8Array, encoding: string, unit: RegExp, isCommon: (unit: string) => boolean): number {
  const units = new TextDecoder(encoding).decode(sample).match(unit) ?? [];
  return units.filter(isCommon).length / Math.max(units.length, 1);
}

/** Punctuation has much the same bytes in all of them. */
const CHARACTER = /[^\0-\x7F\u3000-\u303F\uFF01-\uFF5E]/gu;
const WORD = /[^\0-\x7F]+/g;

const isHanzi = (character: string): boolean => HANZI.has(character);
const isJapanese = (character: string): boolean => isHanzi(character) || /[ぁ-ヿ]/.test(character);
/** Shift-JIS puts its kanji where GB2312 has nothing, so any counts. */
const isKanaOrKanji = (character: string): boolean => /[ぁ-ヿ一-鿿]/.test(character);
const isRussian = (word: string): boolean => /^(?:[А-ЯЁІЇЄ]?[а-яёіїє]+)+$|^[А-ЯЁ]+$/.test(word);
const isLatin = (word: string): boolean => /^[à-ÿß]{1,2}$/.test(word);

/** Whether a text that is not UTF-8 reads better as Chinese in GB18030 than as anything else. */
export function isChinese(bytes: Uint8Array): boolean {
  if (!hasChinesePairs(bytes)) return false;
  const sample = sampleOf(bytes);
  if (/\p{Co}/u.test(new TextDecoder("gb18030").decode(sample))) return false;
  const chinese = shareOf(sample, "gb18030", CHARACTER, isHanzi);
  const rivals = [
    shareOf(sample, "euc-kr", CHARACTER, (character) => HANGUL.has(character)),
    shareOf(sample, "shift_jis", CHARACTER, isKanaOrKanji),
    shareOf(sample, "euc-jp", CHARACTER, isJapanese),
    shareOf(sample, "big5", CHARACTER, isHanzi),
    shareOf(sample, "windows-1251", WORD, isRussian),
    shareOf(sample, "windows-1252", WORD, isLatin),
  ];
  return rivals.every((share) => share < 0.5 || share <= chinese);
}
